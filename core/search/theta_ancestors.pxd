cimport cython
from anyangle.core.search.theta cimport Theta

cdef class AncestorTheta(Theta):
    @cython.locals(via=int, ancestor=int)
    cpdef bint update_vertex(self, int vertex, int successor, double length) except -1
