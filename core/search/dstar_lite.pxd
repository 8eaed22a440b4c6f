cimport cython
from anyangle.core.search.best_first cimport BestFirst
from anyangle.core.search.support.base cimport Search
from anyangle.core.spaces.space cimport Edges

cdef double INFINITY, ROUNDING_ERROR, SLACK

cdef bint same(double a, double b) noexcept

cdef class DStarLite(BestFirst):
    cdef readonly double[::1] rhs, queued_key
    cdef readonly Edges around
    cdef double km
    cdef bint repaired
    cpdef void begin(self, int start, int goal) except *
    @cython.locals(vertex=int, overconsistent=bint, edge=int)
    cpdef void step(self) except *
    @cython.locals(vertex=int)
    cpdef int select(self) except? -1
    @cython.locals(before=double, was_open=bint)
    cpdef void update(self, int vertex) except *
    @cython.locals(best=double, edge=int, offer=double)
    cpdef double look_ahead(self, int vertex) except? -1
    cpdef double g_of(self, int vertex) noexcept
    cdef double least(self, int vertex) noexcept
    @cython.locals(key=double)
    cdef double key(self, int vertex) except? -1
    cdef void enqueue(self, int vertex) except *
    cpdef double tie_break(self, int vertex, double g) except? -1
    cpdef bint record(self, int event, int vertex) except -1
    @cython.locals(vertex=int)
    cpdef void recall(self) except *
