from anyangle.core.search.theta cimport Theta
from anyangle.core.spaces.corners cimport CornerSpace

cdef double NEGLIGIBLE

cdef class BoundedTheta(Theta):
    cdef readonly CornerSpace grid
    cdef readonly double[::1] lower, upper
    cpdef double angle(self, int vertex, int other) noexcept
    cpdef bint is_within_bounds(self, int vertex, int other) noexcept
    cpdef void bound(self, int vertex, double lower, double upper) except *
