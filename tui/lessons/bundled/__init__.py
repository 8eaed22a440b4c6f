"""The lessons that come with anyangle. The number in a file's name gives its place in the list."""

from __future__ import annotations

from pathlib import Path

FILES = sorted(Path(__file__).parent.glob("*.yaml"))
