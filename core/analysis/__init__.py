"""Questions about maps, paths and other programs' searches."""
