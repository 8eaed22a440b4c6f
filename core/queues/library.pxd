from anyangle.core.queues.queue cimport Queue, rank

cdef class LibraryHeap(Queue):
    cdef list entries
    cdef dict current
    cpdef void clear(self, int seed) noexcept
    cpdef bint contains(self, int item) noexcept
    cpdef void insert(self, int item, double key, double tie) noexcept
    cpdef void remove(self, int item) noexcept
    cpdef int peek(self) noexcept
