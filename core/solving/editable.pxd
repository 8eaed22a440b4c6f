cimport cython

cdef class EditableGrid:
    cdef readonly object grid, space
    cdef object options, radius, walls, blocked, margin, unknown
    cdef readonly object costs
    cdef readonly double least_cost
    cdef unsigned char[::1] _is_wall
    cdef int width, height, origin, cheapest_cells
    @cython.locals(found=list, index=int)
    cpdef list indices(self, cells)
    @cython.locals(index=int)
    cpdef int plain_vertex(self, point) except? -2
    cdef int _plain_index(self, cell) except? -2
    cdef int _padded(self, int index) noexcept
    @cython.locals(index=int, cell=int, changed=list, cells=list, cost=double)
    cpdef list set_walls(self, list indices, bint blocked)
    cdef void _price(self, int cell, double cost) except *
