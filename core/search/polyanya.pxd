cimport cython
from libc cimport math
from anyangle.core.search.shared.cones cimport ConeSearch
from anyangle.core.search.support.base cimport Search

cdef double ROUNDING_ERROR
cdef int ROUND_A_WALL, THE_GOAL

cdef class Polyanya(ConeSearch):
    cdef const int[::1] vertex, twin, polygon, first_edge, same_vertex
    cdef const int[::1] wall_leaving, wall_arriving, way_in
    cdef const unsigned char[::1] turns, is_passed_unseen
    cdef unsigned char[::1] holds_goal, leads_on
    cdef bint has_wide_gaps
    cdef double tolerance
    @cython.locals(product=double, slack=double)
    @cython.final
    cdef inline double cross(self, double ax, double ay, double bx, double by) noexcept
    @cython.locals(polygon=int, x=double, y=double)
    cpdef void begin(self, int start, int goal) except *
    cdef void open_dead_ends_to(self, int polygon) noexcept
    @cython.locals(polygon=int, edge=int, head=int)
    cdef list polygons_at(self, double x, double y)
    @cython.locals(node=int, root=int, first=int)
    cpdef void step(self) except *
    @cython.locals(root=int, edge=int, head=int, x=double, y=double)
    @cython.locals(rx=double, ry=double, lx=double, ly=double)
    @cython.final
    cdef void expand_node(self, int node) except *
    @cython.locals(edge=int, px=double, py=double)
    @cython.final
    cdef bint observe(self, int polygon, double rx, double ry, double lx, double ly) except -1
    @cython.locals(px=double, py=double, qx=double, qy=double)
    @cython.final
    cdef inline void clip(self, int edge, double rx, double ry, double lx, double ly) except *
    @cython.locals(vertex=int, g=double)
    cdef bint notice(self, int corner, double dx, double dy) except -1
    @cython.final
    cdef inline bint turn_at_end(
        self, int root, int corner, double dx, double dy, double ray_x, double ray_y
    ) except -1
    @cython.locals(x=double, y=double, g=double)
    @cython.locals(rx=double, ry=double, lx=double, ly=double, leaving=int, arriving=int, edge=int)
    @cython.final
    cdef void turn(self, int root, int corner, double dx, double dy) except *
    @cython.locals(is_new=bint)
    @cython.final
    cdef inline bint is_sooner(self, int vertex, double g) noexcept
    cdef bint is_clear_to(self, int vertex) except -1
    cdef bint make_root(self, int vertex, int parent, double g) except -1
