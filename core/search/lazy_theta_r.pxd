cimport cython
from anyangle.core.search.lazy_theta cimport LazyTheta

cdef class LazyThetaR(LazyTheta):
    @cython.locals(parent=int)
    cpdef bint visit(self, int vertex) except -1
    cpdef bint set_vertex(self, int vertex) except -1
