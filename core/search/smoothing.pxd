cimport cython
from anyangle.core.search.astar cimport AStar

cdef class SmoothedAStar(AStar):
    cdef list ahead
    cpdef void finish(self, bint found) except *
    cpdef void step(self) except *
    @cython.locals(before=int, anchor=int, via=int)
    cdef void try_shortcut(self, int vertex) except *
