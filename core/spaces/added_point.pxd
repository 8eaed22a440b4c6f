cimport cython
from anyangle.core.spaces.mesh cimport MeshSpace
from anyangle.core.spaces.space cimport Edges, Space

cdef class MeshWithPoint(MeshSpace):
    cdef MeshSpace base
    cdef dict added, holders, links
    cdef list added_points
    cdef bint share_tables(self, MeshSpace space) except -1
    cdef bint copy_points(self, MeshWithPoint space) except -1
    @cython.locals(cell=int, at=int, other=int)
    cdef bint link(self, int vertex) except -1
    cpdef object point(self, int vertex)
    cpdef bint is_free(self, int vertex) except -1
    cpdef bint successors(self, int vertex, int goal, Edges edges) except -1
    cpdef bint predecessors(self, int vertex, int start, Edges edges) except -1
    @cython.locals(other=int)
    cdef bint offer_links(self, int vertex, int end, Edges edges) except -1
    cpdef object corners(self)
    cdef int polygon_ahead(self, int vertex, int a, int b, double slack) noexcept
    @cython.locals(found=int)
    cdef int corner_on_line(self, int cell, int behind, int a, int b, double slack) noexcept
