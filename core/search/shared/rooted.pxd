from anyangle.core.search.best_first cimport BestFirst

cdef class RootedSearch(BestFirst):
    cdef int nodes
    cdef int[::1] root
    cdef double[::1] root_g
    cdef double through(self, int node) noexcept
    cpdef double h(self, int vertex) except? -1
    cdef bint record_node(self, int event, int node) except -1
