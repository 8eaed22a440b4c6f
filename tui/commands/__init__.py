"""One file for each command: `configure` declares its arguments and `run` does it."""
