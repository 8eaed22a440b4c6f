cimport cython
from anyangle.core.search.theta cimport Theta

cdef double ROUNDING_ERROR

cdef class AncestorTheta(Theta):
    @cython.locals(via=int, ancestor=int, best=double, g=double)
    cpdef bint update_vertex(self, int vertex, int successor, double length) except -1
