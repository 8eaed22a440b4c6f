cimport cython
from libc cimport math
from anyangle.core.heuristics cimport Heuristic
from anyangle.core.spaces.lattice cimport Lattice

cdef double DEGREES, INFINITY
cdef int SAMPLE, SHORT_LINE

cdef class SquareSpace(Lattice):
    cdef unsigned char[::1] clearance
    cdef readonly bint has_clearance
    cdef tuple coordinates
    cdef bint can_leap
    cdef int until_sample
    cdef long long steps_wasted
    cpdef bint line_of_sight(self, int a, int b) except -1
    @cython.locals(dx=int, dy=int, saved="long long")
    cdef bint weigh_leaping(self, int a, int b) except -1
    cpdef bint measure_clearance(self) except -1
    cdef bint is_clear_by_leaps(self, int top, int bottom) except -1
    @cython.locals(column=int, row=int)
    cpdef object point(self, int vertex)
    cpdef void block(self, int cell) noexcept
    cpdef double cell_cost(self, int cell) noexcept
    @cython.locals(ax=double, ay=double, bx=double, by=double)
    cpdef double angle(self, int a, int apex, int b) noexcept
    @cython.locals(dx=double, dy=double)
    cpdef double distance(self, int a, int b) except? -1
    @cython.locals(dx=int, dy=int)
    cpdef double estimate(self, Heuristic heuristic, int a, int b) noexcept
