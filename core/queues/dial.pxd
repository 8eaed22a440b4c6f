cimport cython
from anyangle.core.queues.queue cimport Queue

cdef class Dial(Queue):
    cdef int[::1] next, previous
    cdef int capacity, mask, current
    cdef double scale
    @cython.locals(sentinel=int)
    cpdef void clear(self, int seed) noexcept
    @cython.locals(bucket=cython.longlong, sentinel=int, last=int)
    cpdef void insert(self, int item, double key, double tie) noexcept
    @cython.locals(before=int, after=int)
    cpdef void remove(self, int item) noexcept
    cpdef int peek(self) noexcept
    cdef int upcoming(self) noexcept
