cimport cython
from anyangle.core.search.theta cimport Theta

cdef class ReexpandingTheta(Theta):
    @cython.locals(edge=int)
    cpdef bint expand(self, int vertex) except -1
