cimport cython
from libc cimport math
from anyangle.core.search.shared.interpolation cimport Interpolating, best_place, between, plain
from anyangle.core.search.support.moves cimport Moves
from anyangle.core.spaces.cubes cimport CubeSpace

cdef double INFINITY, ROUNDING_ERROR, SLIVER

cdef double hypot(double a, double b) noexcept

cdef class FieldD3D(Interpolating):
    cdef CubeSpace cubes
    cdef Moves found_moves
    cdef double best, x, y, z, gap, u0, v0
    cdef int best_corner, first, u_step, v_step
    cpdef double look_ahead(self, int vertex) except? -1
    cdef tuple place_of(self, int vertex)
    cdef object point_at(self, double x, double y, double z)
    cdef void find_moves(self, Moves moves, double x, double y, double z) except *
    @cython.locals(last_i=int, last_j=int, last_k=int)
    @cython.locals(row=int, plane=int, i=int, j=int, k=int, cube=int, far=int)
    cdef void try_faces(self, double x, double y, double z) except *
    @cython.locals(g00=double, g10=double, g01=double, g11=double, corner=int, slant=double)
    @cython.locals(bottom=double, top=double, left=double, right=double, u=double, v=double)
    @cython.locals(has_latest=bint, i=int, j=int)
    cdef void try_face(self, int first, int u_step, int v_step, double gap, double u0, double v0) except *
    cdef int corner(self, int u, int v) noexcept
    @cython.locals(cost=double, row=int, plane=int, x=double, y=double, z=double)
    cdef void try_place(self, double u, double v, double g) except *
    @cython.locals(lowest=int, corner=int, other=int)
    cdef int lowest_corner(self, double u, double v) noexcept
    @cython.locals(row=int, plane=int, cube=int)
    cdef bint is_closed_gap(self, double x, double y, double z) noexcept
