"""One reader for each file format, over a shared layer for text."""
