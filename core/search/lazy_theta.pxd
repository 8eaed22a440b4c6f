cimport cython
from anyangle.core.search.theta cimport Theta

cdef double INFINITY

cdef class LazyTheta(Theta):
    cpdef int update_vertex(self, int vertex, int successor, double length) except -1
    cpdef void expand(self, int vertex) except *
    cpdef void finish(self, bint found) except *
    cpdef void set_vertex(self, int vertex) except *
    @cython.locals(edge=int, neighbour=int, g=double)
    cpdef void take_best_neighbour(self, int vertex) except *
