cimport cython
from libc cimport math
from anyangle.core.search.shared.rooted cimport RootedSearch

cdef class ConeSearch(RootedSearch):
    cdef readonly object mesh
    cdef const double[::1] x, y
    cdef const int[::1] after
    cdef int capacity, eye
    cdef double eye_x, eye_y, goal_x, goal_y, aim_x, aim_y, key_scale
    cdef int[::1] edge, is_point
    cdef double[::1] root_x, root_y, right_x, right_y, left_x, left_y
    cdef void look_from(self, int root, double x, double y) noexcept
    @cython.locals(node=int)
    cdef bint add_interval(self, int edge, double rx, double ry, double lx, double ly) except -1
    cdef bint add_point(self, int corner, double dx, double dy) except -1
    cdef bint grow(self, int size) except -1
    @cython.locals(node=int, g=double, f=double)
    cdef bint open_from(self, int first) except -1
    @cython.locals(gx=double, gy=double, x=double, y=double, edge=int, ex=double, ey=double)
    @cython.locals(aside=double, share=double)
    cdef double through(self, int node) noexcept
    @cython.locals(edge=int, ex=double, ey=double, px=double, py=double, across=double)
    cdef double share_to_edge(self, int node, double dx, double dy) noexcept
