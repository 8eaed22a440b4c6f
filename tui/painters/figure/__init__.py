"""Lays out drawings for print as a `Page`, which the SVG, TikZ and bitmap writers all render."""
