cimport cython

cdef class Log:
    cdef readonly unsigned char[::1] kind, status
    cdef readonly int[::1] vertex, via, replaced, step_starts, latest
    cdef readonly double[::1] g, f
    cdef unsigned char[::1] status_after, begins_a_step
    cdef readonly int length, playhead, steps
    @cython.locals(index=int)
    cpdef void add(self, int kind, int vertex, int via, double g, double f) except *
    @cython.locals(index=int)
    cpdef void seek(self, int playhead) noexcept
    @cython.final
    cdef inline void show(self, int vertex, int index) noexcept
