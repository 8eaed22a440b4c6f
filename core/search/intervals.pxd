cimport cython
from libc cimport math
from anyangle.core.search.best_first cimport BestFirst
from anyangle.core.spaces.corners cimport CornerSpace

cdef class IntervalSearch(BestFirst):
    cdef readonly CornerSpace grid
    cdef int width, nodes
    cdef int[::1] root, row
    cdef double[::1] left, right, root_g
    @cython.locals(node=int, f=double)
    cdef void push(self, int root, int row, double left, double right) except *
    @cython.locals(root_x=double, goal_x=double, before=double, after=double, x=double)
    @cython.final
    cdef inline double crossing(self, int node) noexcept
    @cython.locals(x=double)
    @cython.final
    cdef inline double through(self, int node) noexcept
    @cython.locals(dx=double, dy=double)
    @cython.final
    cdef inline double reach(self, int vertex, double x, int row) noexcept
    cdef void record_node(self, int event, int node) except *
    cpdef double h(self, int vertex) except? -1
