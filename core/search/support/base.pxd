cimport cython
from anyangle.core.heuristics cimport Heuristic
from anyangle.core.recording.log cimport Log
from anyangle.core.search.support.goals cimport Goals
from anyangle.core.spaces.space cimport Space

cdef double BEFORE_ANY_G

cdef class Search:
    cdef readonly Space space
    cdef readonly Heuristic heuristic
    cdef object custom_h
    cdef readonly double weight, tie_sign
    cdef readonly int seed
    cdef readonly dict preferred, picks, adopted
    cdef public Log log
    cdef public int start, goal
    cdef public long long steps, expansions, generated, los_checks
    cdef public bint finished, found, goal_first
    cdef readonly Goals goal_set
    cdef readonly bint wants_closest, is_limited, limit_reached
    cdef readonly long long max_expansions
    cdef readonly int closest_vertex
    cpdef void begin(self, int start, int goal) except *
    cpdef void aim_at(self, int goal) except *
    cpdef list route(self)
    cpdef void note(self, int vertex, double first, double second) except *
    cpdef void step(self) except *
    cpdef void advance(self, long long steps) except *
    cpdef double h(self, int vertex) except? -1
    @cython.locals(estimates="double[::1]", at=int)
    cpdef object estimates(self, int[::1] vertices)
    cpdef double tie_break(self, int vertex, double g) except? -1
    cpdef bint count_sight(self, int source, int target, bint clear) except -1
    @cython.locals(clear=bint)
    cpdef bint sees(self, int source, int target) except -1
