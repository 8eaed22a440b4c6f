cimport cython
from anyangle.core.search.phi cimport Phi

cdef class IncrementalPhi(Phi):
    cpdef void step(self) except *
    @cython.locals(vertex=int, direction=int, child=int)
    cdef list clear_subtree(self, int root)
    @cython.locals(edge=int)
    cdef void offer_routes(self, int vertex) except *
    @cython.locals(vertex=int)
    cdef void recall(self) except *
