cimport cython
from anyangle.core.search.dijkstra cimport Dijkstra
from anyangle.core.spaces.lattice cimport Lattice

cdef class MultiSource(Dijkstra):
    @cython.locals(vertex=int, moves=int, direction=int, gap=int)
    cpdef void enter_gaps(self, Lattice lattice) except *
