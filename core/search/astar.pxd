from anyangle.core.search.best_first cimport BestFirst

cdef class AStar(BestFirst):
    cpdef bint update_vertex(self, int vertex, int successor, double length) except -1
