"""Code that supports the algorithms but is not one.

`base` and `workspace` serve every search. `guards` and `checked_parts` validate what a user's
subclass does. `read_step` turns logged events into a `Step`. The other modules hold the data
structures of Jump Point Search, Block A* and Field D*.
"""
