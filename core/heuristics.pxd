cimport cython
from libc cimport math

cdef double SQRT2

cdef class Heuristic:
    cdef double estimate(self, double dx, double dy) noexcept

cdef class Euclidean(Heuristic):
    cdef double estimate(self, double dx, double dy) noexcept

cdef class Octile(Heuristic):
    @cython.locals(diagonal=double)
    cdef double estimate(self, double dx, double dy) noexcept

cdef class Manhattan(Heuristic):
    cdef double estimate(self, double dx, double dy) noexcept
