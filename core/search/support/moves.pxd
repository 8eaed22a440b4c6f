cimport cython
from libc cimport math

cdef bint is_whole(double value) noexcept
cdef double middle(double value) noexcept

cdef class Moves:
    cdef int count
    cdef double[::1] cost, g, x, y, z, bend_x, bend_y
    @cython.locals(move=int)
    cdef void add(self, double cost, double g, double x, double y, double z) noexcept
    cdef void bend_last(self, double x, double y) noexcept
    cdef bint bends(self, int move) noexcept
    cdef bint ends_at_corner(self, int move) noexcept
    cdef tuple side(self, int move)
