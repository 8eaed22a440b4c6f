"""Plane geometry for building meshes: free ground, its convex pieces, and how they join."""
