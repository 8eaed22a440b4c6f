"""Running another program on many maps, for `anyangle test`."""
