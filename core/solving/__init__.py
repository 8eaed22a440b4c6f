"""The way from a problem and options to a running search, and from there to a Result."""
