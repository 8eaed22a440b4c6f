cimport cython
from libc cimport math
from anyangle.core.heuristics cimport Heuristic
from anyangle.core.spaces.space cimport Edges, Space

cdef class PlaneSpace(Space):
    cdef readonly double[::1] x, y
    cdef readonly list points
    cdef dict numbers
    cdef readonly tuple bounds
    cdef readonly double tolerance
    cdef readonly int decimals
    cdef readonly unsigned char[::1] closed_gap
    cdef readonly int[::1] heads, first_head, tails, first_tail
    cpdef object point(self, int vertex)
    cpdef bint may_pass(self, int vertex) except -1
    @cython.locals(at=int)
    cpdef bint successors(self, int vertex, int goal, Edges edges) except -1
    @cython.locals(at=int)
    cpdef bint predecessors(self, int vertex, int start, Edges edges) except -1
    cdef bint offer(self, int vertex, int other, int end, Edges edges) except -1
    cpdef object corners(self)
    @cython.locals(dx=double, dy=double)
    cpdef double distance(self, int a, int b) except? -1
    cpdef double estimate(self, Heuristic heuristic, int a, int b) noexcept
    @cython.locals(dx=double, dy=double)
    cpdef double aside(self, int a, int b, int vertex) noexcept
    @cython.locals(dx=double, dy=double)
    cpdef double ahead(self, int a, int b, int vertex) noexcept
