"""Base classes that several algorithms share, and the searches that other code uses as tools."""
