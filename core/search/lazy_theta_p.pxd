cimport cython
from anyangle.core.search.lazy_theta cimport LazyTheta

cdef class LazyThetaP(LazyTheta):
    cpdef int update_vertex(self, int vertex, int successor, double length) except -1
    @cython.locals(grandparent=int)
    cpdef int set_vertex(self, int vertex) except -1
