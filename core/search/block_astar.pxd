cimport cython
from anyangle.core.search.best_first cimport BestFirst
from anyangle.core.search.support.local_distances cimport LocalDistances
from anyangle.core.search.support.base cimport Search
from anyangle.core.spaces.corners cimport CornerSpace

cdef double INFINITY, NEGLIGIBLE, ROUNDING_ERROR

@cython.locals(below=int)
cdef int lowest_bit(int bits) noexcept

@cython.final
cdef class Exits:
    cdef int last_vertex, count, offers
    cdef int[::1] corner, offset, offer_to, offer_from, best_offer
    cdef double[::1] to_beat, offer_g
    @cython.locals(corner=int, x=int, y=int)
    cdef void lay_out(self, int stride, int goal_corner) noexcept
    @cython.locals(first=Py_ssize_t, end=Py_ssize_t, at=Py_ssize_t, offer=Py_ssize_t, improved=int)
    cdef inline int offer(self, int entrance, double g, LocalDistances local, Py_ssize_t row) noexcept

cdef class BlockAStar(BestFirst):
    cdef int[::1] expansion_mark
    cdef list repeats
    cdef CornerSpace grid
    cdef LocalDistances local
    cdef Exits exits
    cdef int goal_block
    cdef int[::1] ingress, crossed
    cdef double[::1] heap_value, weighted_h
    cdef list entries
    cdef dict entry_of
    @cython.locals(stride=int, x=int, y=int)
    cpdef void begin(self, int start, int goal) except *
    @cython.locals(found=bint, block=int)
    cpdef void step(self) except *
    @cython.locals(exits=Exits, local=LocalDistances, left=int, top=int, pattern=int, ingress=int)
    @cython.locals(source=int, entrance=int, row=int, improved=int, offer=int, at=int)
    @cython.locals(egress=cython.uint, x=int, y=int)
    cpdef bint expand(self, int block) except -1
    @cython.locals(exits=Exits, at=Py_ssize_t, vertex=int, is_generated=bint)
    @cython.final
    cdef inline void read_exits(self, int block) noexcept
    @cython.locals(vertex=int, f=double, row=int, column=int, block=int)
    @cython.final
    cdef inline void improve(self, int x, int y, int via, int crossed, double g) except *
    @cython.locals(is_open=bint)
    @cython.final
    cdef inline void enter(self, int block, int corner, int vertex, double f) except *
    @cython.final
    cdef inline int block_at(self, int column, int row) noexcept
    @cython.final
    cdef inline int corner(self, int block, int corner) noexcept
    @cython.locals(grid=CornerSpace, width=int, pattern=int, row=int, cell=int, cells=int)
    @cython.final
    cdef inline int pattern(self, int block) noexcept
    @cython.locals(vertex=int, block=int, parent=int, source=int, corner=int, row=int)
    cpdef list route(self)
    @cython.locals(width=int)
    cdef int index(self, int block, int vertex) noexcept
    cdef bint record_entering(self, int block, int vertex, bint was_open) except -1
    @cython.final
    cdef inline int vertex_of(self, int node) except -1
    cpdef double h(self, int vertex) except? -1
