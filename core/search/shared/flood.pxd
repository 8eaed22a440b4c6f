cimport cython
from anyangle.core.search.theta_costs cimport CostTheta

cdef class Flood(CostTheta):
    cdef bint any_angle
    cdef readonly dict distances
    @cython.locals(edge=int, other=int, length=double)
    cpdef bint visit(self, int vertex) except -1
