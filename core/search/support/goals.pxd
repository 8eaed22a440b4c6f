cimport cython
from anyangle.core.heuristics cimport Heuristic
from anyangle.core.spaces.space cimport Edges, Space

cdef double INFINITY

@cython.final
cdef class Goals:
    cdef Space space
    cdef Heuristic heuristic
    cdef readonly set members
    cdef set in_gaps
    cdef int count, start
    cdef int[::1] vertices
    cdef double[::1] from_start
    cdef Edges spare_edges
    @cython.locals(at=int, goal=int, order=list)
    cpdef void sort_from(self, int start) except *
    cpdef bint contains(self, int vertex) except -1
    @cython.locals(least=double, travelled=double, at=int)
    cpdef double estimate(self, int vertex) except? -1
    @cython.locals(least=double, at=int)
    cpdef double distance(self, int vertex) except? -1
    @cython.locals(goal=int, edge=int)
    cpdef bint add_edges_into_gaps(self, int vertex, int known, Edges edges) except -1
