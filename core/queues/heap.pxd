cimport cython
from anyangle.core.queues.queue cimport Queue, rank

cdef class BinaryHeap(Queue):
    cdef readonly int[::1] items, slot_of
    cdef double[::1] keys, ties
    cdef long long[::1] tickets
    @cython.locals(slot=int)
    cpdef bint contains(self, int item) noexcept
    cpdef void insert(self, int item, double key, double tie) noexcept
    @cython.locals(slot=int)
    cpdef void decrease_key(self, int item, double key, double tie) noexcept
    @cython.locals(hole=int)
    cpdef void remove(self, int item) noexcept
    cpdef int peek(self) noexcept
    @cython.final
    cdef inline void hold(self, int item, double key, double tie) noexcept
    @cython.locals(item=int)
    cpdef int pop(self) noexcept
    @cython.locals(size=int, child=int)
    @cython.final
    cdef inline int sink(self, int hole) noexcept
    @cython.final
    cdef inline void rise(self, int hole) noexcept
    @cython.locals(by_tie=bint)
    @cython.final
    cdef inline bint precedes(self, int a, int b) noexcept
    @cython.locals(item=int)
    @cython.final
    cdef inline void move(self, int source, int target) noexcept
