cimport cython
from anyangle.core.spaces.cubic cimport CubicSpace

cdef class CubeSpace(CubicSpace):
    cdef unsigned char[::1] closed_gap
    cdef int[::1] moves_of
    cdef object walls
    cpdef int moves(self, int vertex) except? -2
    cpdef bint is_closed_at(self, int cell, int x, int y, int z) except -1
    @cython.final
    cdef inline bint is_closed_box(self, int cell, int x, int y, int z) noexcept
    cpdef bint may_pass(self, int vertex) except -1
    cpdef object corners(self)
    @cython.locals(dx=int, dy=int, dz=int, whole=int, flat_x=int, flat_y=int, flat_z=int, now=int)
    @cython.locals(every_x=int, every_y=int, every_z=int, next_x=int, next_y=int, next_z=int)
    @cython.locals(cell=int, last=int, x=int, y=int, z=int)
    cpdef int obstacle(self, int a, int b) except? -2
