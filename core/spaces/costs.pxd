cimport cython
from libc cimport math
from anyangle.core.heuristics cimport Heuristic
from anyangle.core.spaces.cells cimport CellSpace
from anyangle.core.spaces.corners cimport CornerSpace
from anyangle.core.spaces.space cimport Edges

cdef double INFINITY, NEGLIGIBLE

cdef double first_crossing(double start, double change) noexcept

cdef class Terrain:
    cdef double[::1] costs
    cdef double least, inset, typical
    cdef int stride, shift
    cdef void reprice(self, int cell, double cost) noexcept
    cdef double between(self, int a, int b) noexcept
    @cython.locals(dx=double, dy=double, next_x=double, next_y=double, done=double)
    @cython.locals(mean_cost=double, end=double, middle=double)
    cdef double line(self, double x0, double y0, double x1, double y1) noexcept
    @cython.locals(column=int, row=int, cell=int)
    cdef double at(self, double x, double y, double dx, double dy) noexcept

cdef class CostlyCorners(CornerSpace):
    cdef Terrain terrain
    cpdef void block(self, int cell) noexcept
    @cython.locals(edge=int, first=int, step=int, cell=int, other=int)
    cpdef bint successors(self, int vertex, int goal, Edges edges) except -1
    cpdef double cell_cost(self, int cell) noexcept
    cpdef double cost(self, int a, int b) except? -1
    cpdef double estimate(self, Heuristic heuristic, int a, int b) noexcept

cdef class CostlyCells(CellSpace):
    cdef Terrain terrain
    cpdef void block(self, int cell) noexcept
    cpdef double cell_cost(self, int cell) noexcept
    @cython.locals(edge=int, here=double)
    cpdef bint successors(self, int vertex, int goal, Edges edges) except -1
    cpdef double cost(self, int a, int b) except? -1
    cpdef double estimate(self, Heuristic heuristic, int a, int b) noexcept
