cimport cython
from anyangle.core.search.astar cimport AStar

cdef class AdaptiveAStar(AStar):
    cdef double[::1] learned
    cdef int[::1] closed_list
    cpdef void begin(self, int start, int goal) except *
    @cython.locals(at=int, vertex=int)
    cdef void learn(self) noexcept
    cpdef bint close(self, int vertex) except -1
    cpdef double h(self, int vertex) except? -1
