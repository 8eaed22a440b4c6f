cimport cython
from anyangle.core.spaces.corners cimport CornerSpace

cdef double INFINITY, NEGLIGIBLE

@cython.final
cdef class LocalDistances:
    cdef CornerSpace block
    cdef int[::1] row_of
    cdef int end
    cdef readonly double[::1] distance
    cdef readonly unsigned char[::1] previous
    cpdef int row(self, int free_pattern, int source) except -1
    @cython.locals(row=int)
    cdef int add_row(self, int free_pattern, int source) except -1
    @cython.locals(cell=int, corner=int, closed=int, nearest=int, here=int, a=int, b=int)
    @cython.locals(passable=bint, shorter=bint, length=double, best=double)
    cdef void fill(self, int row, int free_pattern, int source) noexcept
    cdef int vertex(self, int corner) noexcept
