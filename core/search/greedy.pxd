from anyangle.core.search.shared.first_parent cimport FirstParent

cdef class Greedy(FirstParent):
    cpdef bint enqueue(self, int vertex) except -1
    cpdef double f(self, int vertex) except? -1
