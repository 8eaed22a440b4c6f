cimport cython
from libc cimport math

cdef double NEGLIGIBLE

cdef class Polyline:
    cdef readonly double length
    cdef readonly int turns
    @cython.locals(x=double, y=double, z=double, next_x=double, next_y=double, next_z=double)
    @cython.locals(heading_x=double, heading_y=double, heading_z=double, point=tuple)
    @cython.locals(last_dx=double, last_dy=double, last_dz=double, is_first=bint)
    @cython.locals(dx=double, dy=double, dz=double, leg=double, change=double)
    cdef void walk(self, path) except *
