cimport cython
from libc cimport math
from anyangle.core.search.shared.intervals cimport IntervalSearch
from anyangle.core.search.support.base cimport Search

cdef double FAR, ROUNDING_ERROR, TOUCHING

@cython.locals(whole=double)
cdef double snapped(double x) noexcept

cdef class Anya(IntervalSearch):
    @cython.locals(x=int, row=int, sign=int)
    cpdef void begin(self, int start, int goal) except *
    @cython.locals(node=int, root=int, row=int, left=double, right=double)
    cpdef void step(self) except *
    @cython.locals(side=int, end=int, way=int)
    cdef void expand_interval(self, int root, int row, double left, double right) except *
    @cython.locals(row=int, end=int)
    cdef void go_along_row(self, int root, int x, int side) except *
    @cython.locals(way=int, free=bint, x=int, end=double, turns=bint)
    cdef void observe(self, int root, int row, double left, double right) except *
    @cython.locals(rise=int, to=double)
    @cython.final
    cdef inline double project(self, int root, double x, int row, int side) noexcept
    @cython.locals(cell=int)
    @cython.final
    cdef inline double clear_to(self, double x, int row, int way, double to) noexcept
    @cython.locals(corner=int, g=double, sooner=bint)
    @cython.final
    cdef inline bint may_turn(self, int root, double x, int row) noexcept
    @cython.locals(column=int, corner=int, dx=double, dy=int, quadrant=int, side=int, way=int)
    cdef void turn(self, int root, double x, int row) except *
    @cython.locals(row=int, end=double)
    cdef void shadow(self, int corner, int way, double near, double far) except *
    cdef void make_root(self, int corner, int parent) except *
    @cython.final
    cdef inline bint is_free_ahead(self, int column, int row, int way) noexcept
    @cython.final
    cdef inline bint holds_goal(self, int row, double left, double right) noexcept
