"""The main screen, the map editor, and the `*_controls` classes that handle their keys."""
