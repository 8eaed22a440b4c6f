from anyangle.core.search.shared.first_parent cimport FirstParent

cdef class BreadthFirst(FirstParent):
    cpdef bint enqueue(self, int vertex) except -1
    cpdef int select(self) except? -1
