"""Where one can move: neighbours, distances and lines of sight."""
