"""Name the bug in a program whose output is wrong."""
