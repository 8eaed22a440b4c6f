"""Load, save and generate problems, and open the bundled examples.

>>> load("figure-1").start
(4, 1)
>>> int(generate("random", seed=7).world.blocked.sum())
500
"""

from anyangle.maps.generators import generate
from anyangle.maps.loading import load, load_all
from anyangle.maps.saving import save

__all__ = ["generate", "load", "load_all", "save"]
