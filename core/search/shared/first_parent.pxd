from anyangle.core.search.astar cimport AStar

cdef class FirstParent(AStar):
    cpdef bint relax(self, int vertex, int via, double g) except -1
    cpdef bint enqueue(self, int vertex) except -1
