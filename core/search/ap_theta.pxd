cimport cython
from anyangle.core.search.shared.angles cimport BoundedTheta

cdef double INFINITY, NEGLIGIBLE

cdef class APTheta(BoundedTheta):
    cpdef bint update_vertex(self, int vertex, int successor, double length) except -1
    @cython.locals(quadrant=int, cell=int, moves=int, direction=int)
    cpdef bint expand(self, int vertex) except -1
    @cython.locals(parent=int, below=bint, above=bint, quadrant=int, corner=int)
    @cython.locals(angle=double, nearer=bint)
    cdef void narrow_by_wall(self, int vertex, int cell) noexcept
    @cython.locals(parent=int, angle=double)
    cdef void narrow_by_neighbour(self, int vertex, int neighbour) noexcept
