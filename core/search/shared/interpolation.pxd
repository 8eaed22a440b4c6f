cimport cython
from libc cimport math
from anyangle.core.search.dstar_lite cimport DStarLite
from anyangle.core.search.support.moves cimport Moves

cdef double INFINITY, SLIVER

@cython.locals(slope=double, t=double)
cpdef double best_place(double cost, double gap, double foot, double g0, double g1) noexcept
cpdef double between(double g0, double g1, double t) noexcept
cpdef object plain(double value)

cdef class Interpolating(DStarLite):
    cdef double least_rise
    cdef bint will_repair
    cdef int expanding
    cdef Moves moves, onward
    cdef void find_moves(self, Moves moves, double x, double y, double z) except *
    cdef tuple place_of(self, int vertex)
    cdef object point_at(self, double x, double y, double z)
    cpdef double h(self, int vertex) except? -1
    cpdef int select(self) except? -1
    @cython.locals(before=double, rhs=double)
    cpdef void update(self, int vertex) except *
    cdef double corner_g(self, int vertex) noexcept
    cdef double to_beat(self, int vertex) noexcept
    cdef double trusted_g(self, int vertex) except? -1
    @cython.locals(moves=Moves, g=double, at_corner=bint, x=double, y=double, z=double, move=int)
    @cython.locals(start_x=double, start_y=double, start_z=double)
    cpdef list path(self)
    @cython.locals(moves=Moves, best=int, least=double, move=int, promise=double, to_corner=bint)
    cdef int best_move(self, double g, bint at_corner, set crossed) except -1
    @cython.locals(onward=Moves, least=double, each=int)
    cdef double best_after(self, int move) except? -1
