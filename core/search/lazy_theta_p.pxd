cimport cython
from anyangle.core.search.lazy_theta cimport LazyTheta

cdef class LazyThetaP(LazyTheta):
    cpdef bint update_vertex(self, int vertex, int successor, double length) except -1
    @cython.locals(grandparent=int)
    cpdef bint set_vertex(self, int vertex) except -1
