cimport cython
from libc cimport math

cdef double SQRT2, SQRT3

cdef class Heuristic:
    cdef double estimate(self, double dx, double dy) noexcept
    cdef double estimate_3d(self, double dx, double dy, double dz) noexcept

cdef class Euclidean(Heuristic):
    cdef double estimate(self, double dx, double dy) noexcept
    cdef double estimate_3d(self, double dx, double dy, double dz) noexcept

cdef class Octile(Heuristic):
    @cython.locals(diagonal=double)
    cdef double estimate(self, double dx, double dy) noexcept
    @cython.locals(least=double, most=double, middle=double)
    cdef double estimate_3d(self, double dx, double dy, double dz) noexcept

cdef class Manhattan(Heuristic):
    cdef double estimate(self, double dx, double dy) noexcept
    cdef double estimate_3d(self, double dx, double dy, double dz) noexcept
