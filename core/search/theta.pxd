cimport cython
from anyangle.core.search.best_first cimport BestFirst

cdef class Theta(BestFirst):
    @cython.locals(parent=int)
    cpdef bint update_vertex(self, int vertex, int successor, double length) except -1
    cpdef bint relax_straight(self, int vertex, int via) except -1
