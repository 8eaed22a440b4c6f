cimport cython
from libc cimport math
from anyangle.core.heuristics cimport Heuristic
from anyangle.core.spaces.space cimport Edges, Space

cdef double DEGREES, INFINITY

cdef class SquareSpace(Space):
    cdef readonly unsigned char[::1] free
    cdef readonly int stride, origin, columns, rows
    cdef readonly bint on_corners
    cdef readonly int[::1] offsets
    cdef readonly double[::1] lengths
    cpdef bint is_wall(self, int cell) noexcept
    cpdef void block(self, int cell) noexcept
    cpdef double cell_cost(self, int cell) noexcept
    @cython.locals(ax=double, ay=double, bx=double, by=double)
    cpdef double angle(self, int a, int apex, int b) noexcept
    cpdef int moves(self, int vertex) noexcept
    @cython.locals(moves=int, direction=int)
    cpdef void successors(self, int vertex, int goal, Edges edges) noexcept
    @cython.locals(dx=double, dy=double)
    cpdef double distance(self, int a, int b) noexcept
    @cython.locals(dx=int, dy=int)
    cpdef double estimate(self, Heuristic heuristic, int a, int b) noexcept
