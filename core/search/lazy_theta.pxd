cimport cython
from anyangle.core.search.theta cimport Theta

cdef double INFINITY

cdef class LazyTheta(Theta):
    cpdef bint update_vertex(self, int vertex, int successor, double length) except -1
    cpdef bint expand(self, int vertex) except -1
    cpdef void finish(self, bint found) except *
    cpdef bint set_vertex(self, int vertex) except -1
    @cython.locals(edge=int, neighbour=int, g=double)
    cpdef void take_best_neighbour(self, int vertex) except *
