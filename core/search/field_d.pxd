cimport cython
from libc cimport math
from anyangle.core.search.shared.interpolation cimport Interpolating, best_place, between, plain
from anyangle.core.search.support.moves cimport Moves
from anyangle.core.spaces.corners cimport CornerSpace

cdef double INFINITY, ROUNDING_ERROR, SLIVER

@cython.locals(saving=double, y=double, rest=double)
cpdef double crossing(double cost, double beside, double straight_g, double diagonal_g) noexcept
cdef double refracted(double cost, double rate) noexcept

cdef class FieldD(Interpolating):
    cdef CornerSpace grid
    @cython.locals(best=double, width=int, latest=int, quadrant=int, dx=int, dy=int, cell=int)
    cpdef double look_ahead(self, int vertex) except? -1
    @cython.locals(straight=int, diagonal=int, g1=double, g2=double, offer=double)
    @cython.final
    cdef inline double try_triangle(self, int vertex, int cell, int ahead, int aside, double best) noexcept
    cdef tuple place_of(self, int vertex)
    @cython.locals(shift=int)
    cdef object point_at(self, double x, double y, double z)
    @cython.locals(last_column=int, last_row=int, row=int, column=int, far=int)
    cdef void find_moves(self, Moves moves, double x, double y, double z) except *
    @cython.locals(width=int, along=int, across=int, cell=int, first=int, gap=double, foot=double)
    @cython.locals(cost=double, g0=double, g1=double, inside=double, place=int, t=double, g=double)
    @cython.locals(length=double, to_x=double, to_y=double)
    cdef void add_moves(self, Moves moves, double x, double y, int column, int row, int far, bint level) except *
    @cython.locals(width=int, dear=double, dx=double, dy=double, opposite=int, run=double, cost=double)
    cdef void add_detour(self, Moves moves, double x, double y, int cell, double cheap, bint level) except *
