cimport cython
from anyangle.core.heuristics cimport Heuristic

cdef class Edges:
    cdef readonly int[::1] to
    cdef readonly double[::1] length
    cdef public int count
    cpdef bint add(self, int to, double length) except -1

cdef class Space:
    cdef readonly int size
    cdef public int max_degree
    cdef readonly object spare_workspaces
    cpdef object point(self, int vertex)
    cpdef bint is_free(self, int vertex) except -1
    cpdef bint may_pass(self, int vertex) except -1
    cpdef bint successors(self, int vertex, int goal, Edges edges) except -1
    cpdef bint predecessors(self, int vertex, int start, Edges edges) except -1
    cpdef object corners(self)
    cpdef double cost(self, int a, int b) except? -1
    cpdef bint is_tangent(self, int corner, int other) noexcept
    cpdef double distance(self, int a, int b) except? -1
    cpdef double estimate(self, Heuristic heuristic, int a, int b) noexcept
    cpdef int obstacle(self, int a, int b) except? -2
    cpdef bint line_of_sight(self, int a, int b) except -1
