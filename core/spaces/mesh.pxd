cimport cython
from libc cimport math
from anyangle.core.spaces.plane cimport PlaneSpace

cdef class MeshSpace(PlaneSpace):
    cdef readonly int polygons
    cdef int[::1] free_polygons, by_x
    cdef list sorted_x
    cdef dict larger_workspaces
    cdef object fans, _polygon_mesh
    cdef readonly bint gaps_closed
    cdef readonly unsigned char[::1] free
    cdef int[::1] corner, first_corner, beyond, polygon_at, first_at
    cpdef object corners(self)
    @cython.locals(x=double, y=double, dx=double, dy=double, found=int, at=int, vertex=int)
    cpdef object corner_near(self, object point, double reach)
    @cython.locals(at=int, a=int, b=int, dx=double, dy=double, slack=double)
    @cython.locals(left=double, right=double, top=double, bottom=double)
    cdef bint holds(self, int cell, double x, double y) noexcept
    @cython.locals(slack=double, vertex=int, cell=int, corner=int, _=int)
    cpdef int obstacle(self, int a, int b) except? -2
    @cython.locals(found=int, at=int, cell=int, own=int, after=int, before=int)
    @cython.locals(right=double, left=double, here=double, along_an_edge=bint)
    cdef int polygon_ahead(self, int vertex, int a, int b, double slack) noexcept
    @cython.locals(found=int, passed=double, at=int, corner=int, place=double, is_first=bint)
    cdef int corner_on_line(self, int cell, int behind, int a, int b, double slack) noexcept
    @cython.locals(at=int)
    cdef int polygon_beyond(self, int cell, int a, int b) noexcept
    @cython.locals(first=int, count=int)
    cdef int neighbour(self, int cell, int at, int step) noexcept
