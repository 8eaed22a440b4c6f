"""The graphs that searches run on: neighbours, distances and lines of sight.

A space is built from a world and a choice of graph, and numbers its vertices with integers. `space`
defines the interface. Grids derive from `lattice`: in 2D through `square` (`corners`, `cells`,
`cutting`, `costs`, `packed`), and in 3D through `cubic` (`cubes`, `voxels`). Other worlds derive
from `plane` (`mesh`, `waypoints`). The remaining modules compute data about a space, except
`checked`, which wraps one for a user's search.
"""
