"""Grade the submissions of a class, and write feedback and result files."""
