cimport cython
from anyangle.core.queues.heap cimport BinaryHeap
from anyangle.core.queues.queue cimport Queue, rank

cdef int ENTRIES, MAX_SHIFT

cdef class TwoLevel(Queue):
    cdef BinaryHeap heap
    cdef int[::1] items, next, run, buckets
    cdef long long[::1] keys, ties, tickets
    cdef int run_length, used, spare, bits, ring
    cdef long long current
    @cython.locals(bucket=int)
    cpdef void clear(self, int seed) noexcept
    @cython.locals(entry=int)
    cpdef bint contains(self, int item) noexcept
    @cython.locals(key_rank=cython.longlong, bucket=cython.longlong, entry=int)
    cpdef void insert(self, int item, double key, double tie) noexcept
    cpdef void remove(self, int item) noexcept
    @cython.locals(item=int)
    cpdef int pop(self) noexcept
    @cython.locals(entry=int)
    cpdef int peek(self) noexcept
    cdef int upcoming(self) noexcept
    @cython.locals(entry=int, following=int)
    cdef void load_bucket(self, int bucket) noexcept
    @cython.locals(place=Py_ssize_t, key=cython.longlong, tie=cython.longlong, ticket=cython.longlong)
    cdef void insert_sorted(self, int entry) noexcept
    cdef void shorten_run(self) noexcept
    cdef void recycle(self, int entry) noexcept
    cdef bint is_stale(self, int entry) noexcept
    @cython.locals(by_ticket=bint, by_tie=bint)
    cdef bint precedes(self, int a, int b) noexcept
    @cython.locals(by_ticket=bint, by_tie=bint)
    cdef bint heap_precedes(self, int entry) noexcept
