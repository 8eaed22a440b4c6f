cimport cython
from libc cimport math

cdef double SCALE, ROUNDING_BIAS, HUGE

@cython.locals(scaled=double, squeezed=double)
cpdef long long rank(double value) noexcept

@cython.locals(mixed=cython.longlong, _=int)
cpdef long long shuffled(int item, int seed) noexcept

cdef class Queue:
    cdef readonly int size, seed
    cdef long long arrivals
    cpdef void clear(self, int seed) noexcept
    cdef long long ticket(self, int item) noexcept
    cpdef bint contains(self, int item) noexcept
    cpdef void insert(self, int item, double key, double tie) noexcept
    cpdef void remove(self, int item) noexcept
    cpdef void decrease_key(self, int item, double key, double tie) noexcept
    cpdef int peek(self) noexcept
    @cython.locals(item=int)
    cpdef int pop(self) noexcept
