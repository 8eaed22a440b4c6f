"""Paints drawings as characters, for the terminal and for text traces."""
