cimport cython
from anyangle.core.queues.queue cimport Queue
from anyangle.core.search.support.base cimport Search
from anyangle.core.spaces.space cimport Edges

cdef double ROUNDING_ERROR

cdef class Side:
    cdef readonly Edges edges
    cdef readonly object workspace
    cdef readonly double[::1] g
    cdef readonly int[::1] parent, mark
    cdef readonly int first_node, open_mark, closed_mark
    cdef readonly Queue open
    cpdef list way_back(self, int vertex)

cdef class Bidirectional(Search):
    cdef readonly int size
    cdef readonly Side forward, backward
    cdef readonly double best
    cdef readonly list meetings
    cpdef void begin(self, int start, int goal) except *
    cpdef void step(self) except *
    @cython.locals(bound=double)
    cpdef bint may_stop(self) except -1
    @cython.locals(vertex=int)
    cpdef double least_f(self, Side side) except? -1
    @cython.locals(vertex=int, edge=int, edges=Edges)
    cpdef bint expand(self, Side side) except -1
    @cython.locals(was_open=bint, node=int, f=double, other=Side)
    cpdef void offer(self, Side side, int vertex, int via, double g) except *
    cpdef double h(self, int node) except? -1
    cpdef void finish(self) except *
    cpdef bint write(self, int event, Side side, int vertex, int via, double g) except -1
    cpdef list route(self)
