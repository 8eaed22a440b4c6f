cimport cython
from anyangle.core.search.best_first cimport BestFirst

cdef class Visibility(BestFirst):
    cdef int[::1] corners
    cpdef void begin(self, int start, int goal) except *
    @cython.locals(at=int, corner=int)
    cpdef bint expand(self, int vertex) except -1
    @cython.locals(g=double)
    cdef void consider(self, int vertex, int successor) except *
