cimport cython
from anyangle.core.queues.queue cimport Queue, rank
from anyangle.core.search.support.base cimport Search
from anyangle.core.spaces.space cimport Edges, Space

cdef double ROUNDING_ERROR, SAME_G

cdef class BestFirst(Search):
    cdef readonly Edges edges
    cdef readonly object workspace
    cdef readonly double[::1] g
    cdef readonly int[::1] parent, mark
    cdef readonly int open_mark, closed_mark
    cdef readonly Queue open
    cdef double closest_distance
    cpdef void begin(self, int start, int goal) except *
    cpdef void forget_all(self) except *
    cpdef void step(self) except *
    cpdef bint visit(self, int vertex) except -1
    @cython.locals(distance=double)
    cpdef bint keep_if_closest(self, int vertex) except -1
    @cython.locals(pick=int)
    cpdef int select(self) except? -1
    @cython.locals(other=int, g=double)
    cpdef void adopt(self, int vertex) except *
    cpdef bint close(self, int vertex) except -1
    @cython.locals(edge=int)
    cpdef bint expand(self, int vertex) except -1
    cpdef bint find_successors(self, int vertex) except -1
    @cython.locals(kept=int, edge=int, successor=int)
    @cython.final
    cdef inline void drop_closed(self, Edges edges) noexcept
    cpdef bint update_vertex(self, int vertex, int successor, double length) except -1
    @cython.locals(was_open=bint, was_closed=bint, f=double)
    cpdef bint relax(self, int vertex, int via, double g) except -1
    cpdef void finish(self, bint found) except *
    cpdef double f(self, int vertex) except? -1
    cpdef bint is_generated(self, int vertex) noexcept
    cpdef bint is_open(self, int vertex) noexcept
    cpdef bint is_closed(self, int vertex) noexcept
    cpdef bint record(self, int event, int vertex) except -1
    @cython.locals(vertex=int)
    cpdef list route(self)
