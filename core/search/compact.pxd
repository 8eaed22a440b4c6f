cimport cython
from anyangle.core.queues.heap cimport BinaryHeap
from anyangle.core.queues.queue cimport shuffled
from anyangle.core.search.support.base cimport Search
from anyangle.core.spaces.square cimport SquareSpace

cdef class Entries(BinaryHeap):
    cdef int[::1] move_of, g_of
    cdef int first_spare
    @cython.locals(entry=int)
    cdef void add(self, int move, int g, double key, double tie) except *
    @cython.locals(entry=int)
    cdef void drop_first(self) noexcept
    cdef long long ticket(self, int item) noexcept

cdef class CompactAStar(Search):
    cdef SquareSpace cells
    cdef unsigned char[::1] tree
    cdef long long[::1] closed
    cdef long long counter
    cdef Entries open
    cdef dict shown
    cpdef void begin(self, int start, int goal) except *
    @cython.locals(move=int, g=int, cell=int)
    cpdef void step(self) except *
    @cython.locals(direction=int, successor=int)
    cdef int expand(self, int cell, int g) except -1
    @cython.locals(f=double)
    cdef int offer(self, int cell, int via, int direction, int g) except -1
    @cython.locals(word=cython.longlong)
    cdef bint is_closed(self, int cell) noexcept
    @cython.locals(flag=cython.longlong, shift=int)
    cdef void close(self, int cell, int direction) noexcept
    @cython.locals(direction=int)
    cdef int parent(self, int cell) noexcept
    @cython.locals(cell=int)
    cpdef list route(self)
