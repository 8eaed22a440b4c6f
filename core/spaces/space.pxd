cimport cython
from anyangle.core.heuristics cimport Heuristic

cdef class Edges:
    cdef readonly int[::1] to
    cdef readonly double[::1] length
    cdef public int count
    cpdef void add(self, int to, double length) noexcept

cdef class Space:
    cdef readonly int size
    cdef public int max_degree
    cdef readonly list spare_workspaces
    cpdef object point(self, int vertex)
    cpdef bint is_free(self, int vertex) noexcept
    cpdef bint may_pass(self, int vertex) noexcept
    cpdef void successors(self, int vertex, int goal, Edges edges) noexcept
    cpdef void predecessors(self, int vertex, int start, Edges edges) noexcept
    cpdef object corners(self)
    cpdef double cost(self, int a, int b) noexcept
    cpdef bint is_tangent(self, int corner, int other) noexcept
    cpdef double distance(self, int a, int b) noexcept
    cpdef double estimate(self, Heuristic heuristic, int a, int b) noexcept
    cpdef int obstacle(self, int a, int b) noexcept
    cpdef bint line_of_sight(self, int a, int b) noexcept
