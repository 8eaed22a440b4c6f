cimport cython
from anyangle.core.queues.queue cimport Queue, rank

cdef int RING
cdef double BUCKETS_PER_UNIT, LAST_BUCKET

cdef class Buckets(Queue):
    cdef int[::1] next, previous
    cdef long long[::1] keys, ties, tickets, number, round_of
    cdef long long round, cursor
    cpdef void clear(self, int seed) noexcept
    cpdef bint contains(self, int item) noexcept
    @cython.locals(link=int, rounded=double, number=cython.longlong, bucket=int, before=int)
    cpdef void insert(self, int item, double key, double tie) noexcept
    @cython.locals(link=int)
    cpdef void remove(self, int item) noexcept
    @cython.locals(best=int, _=int, bucket=int, first=int)
    cpdef int peek(self) noexcept
    @cython.final
    cdef inline bint precedes(self, int a, int b) noexcept
