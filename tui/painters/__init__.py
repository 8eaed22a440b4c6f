"""Renders drawings and tables in each output medium: terminal text, SVG, TikZ, PNG and GIF."""
