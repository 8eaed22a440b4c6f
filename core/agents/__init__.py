"""Agents that cross an unknown map by sensing, planning, moving and replanning.

`walk.py` has the main loop. `senses.py` reads the true map, `planner.py` searches the map as the
agent believes it to be, and `journey.py` holds the result.
"""
