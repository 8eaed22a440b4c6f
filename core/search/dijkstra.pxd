from anyangle.core.search.astar cimport AStar

cdef class Dijkstra(AStar):
    pass
