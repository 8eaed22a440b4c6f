cimport cython
from anyangle.core.search.lazy_theta cimport LazyTheta

cdef class LazyThetaR(LazyTheta):
    @cython.locals(parent=int)
    cpdef void visit(self, int vertex) except *
    cpdef int set_vertex(self, int vertex) except -1
