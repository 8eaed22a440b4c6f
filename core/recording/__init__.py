"""The record of what a search did, from which the debugger replays it in either direction.

`events` defines the kinds of event, and `log` stores them in flat arrays.
"""
