"""Adapters between Textual and a real terminal: input order, output size, signals and hangs."""
