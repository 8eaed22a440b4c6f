cimport cython
from libc cimport math
from anyangle.core.search.best_first cimport BestFirst

cdef class JumpPointSearch(BestFirst):
    cdef unsigned char[::1] free, exponent
    cdef unsigned long long[::1] stops
    cdef int width, height, span
    cdef bint map_changes, has_own_route
    cpdef void begin(self, int start, int goal) except *
    @cython.locals(x=int, y=int, edge=int, point=int, dx=double, dy=double)
    cpdef bint expand(self, int vertex) except -1
    @cython.locals(parent=int, dx=int, dy=int)
    @cython.final
    cdef inline void find_jump_points(self, int vertex) noexcept
    @cython.final
    cdef inline void fan_out(self, int start, int sign) noexcept
    @cython.final
    cdef inline void go_on(self, int vertex, int step, int across) noexcept
    @cython.final
    cdef inline void turn(self, int vertex, int step, int side) noexcept
    @cython.final
    cdef inline int jump_straight(self, int cell, int step) noexcept
    @cython.locals(distance=int, stop=int)
    @cython.final
    cdef inline int scan_line(self, int cell, int step, int bit, int goal_bit) noexcept
    @cython.locals(at=cython.uint, word=cython.ulonglong, lowest_bit=cython.ulonglong)
    @cython.final
    cdef inline int scan_words(self, int bit) noexcept
    @cython.locals(first=int)
    @cython.final
    cdef inline int bit_of(self, int cell, int step) noexcept
    @cython.locals(along_a=int, along_b=int, bit_a=int, bit_b=int)
    @cython.locals(goal_a=int, goal_b=int, shift_a=int, shift_b=int)
    @cython.final
    cdef inline int jump_diagonally(self, int cell, int a, int b) noexcept
    @cython.final
    cdef inline int can_cross(self, int cell, int a, int b) noexcept
    @cython.final
    cdef inline void offer(self, int point) noexcept
    @cython.final
    cdef inline int step_x(self, int a, int b) noexcept
    @cython.locals(rows=int)
    @cython.final
    cdef inline int step_y(self, int a, int b) noexcept
    cpdef list route(self)
    @cython.locals(jump_points=list, cells=list, cell=int, jump_point=int, step=int)
    cdef list cells_passed(self, bint as_points)
