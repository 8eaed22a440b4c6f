"""Steps forward and backward through recorded searches and walks, for the debugger.

`run.py` defines the interface. `Timeline` implements it for a search, `WalkTimeline` for an agent,
and `Pair` for two runs side by side. `Playback` reads a search's state from its log.
"""
