cimport cython
from anyangle.core.search.shared.angles cimport BoundedTheta

cdef class Phi(BoundedTheta):
    cdef readonly int[::1] local
    cpdef void begin(self, int start, int goal) except *
    @cython.locals(parent=int)
    cpdef bint update_vertex(self, int vertex, int successor, double length) except -1
    @cython.locals(dx=int, dy=int)
    cdef bint is_compass_line(self, int a, int b) noexcept
    @cython.locals(lower=double, upper=double, direction=int, angle=double, turn=double)
    cdef void inherit_bounds(self, int vertex, int successor) except *
