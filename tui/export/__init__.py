"""Exports runs and studies as files and reports: text, JSON, LaTeX, images and web pages."""
