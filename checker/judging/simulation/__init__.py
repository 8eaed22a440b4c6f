"""Replay a program's expansions as a program with given bugs would have made them."""
