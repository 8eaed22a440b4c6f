cimport cython
from libc cimport math
from anyangle.core.search.shared.rooted cimport RootedSearch
from anyangle.core.spaces.corners cimport CornerSpace

cdef class IntervalSearch(RootedSearch):
    cdef readonly CornerSpace grid
    cdef int width
    cdef int[::1] row
    cdef double[::1] left, right
    @cython.locals(node=int, f=double)
    cdef void push(self, int root, int row, double left, double right) except *
    @cython.locals(root_x=double, goal_x=double, before=double, after=double, x=double)
    @cython.final
    cdef inline double crossing(self, int node) noexcept
    @cython.locals(x=double)
    cdef double through(self, int node) noexcept
    @cython.locals(dx=double, dy=double)
    @cython.final
    cdef inline double reach(self, int vertex, double x, int row) noexcept
