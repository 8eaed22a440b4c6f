"""The user's preferences, which are saved in a JSON file between runs of the app."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from anyangle.core.errors import InputError
from anyangle.maps.files import make_folder, read_bytes, write_text

VERSION = 1


def settings_file() -> Path:
    folder = os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config")
    return Path(folder, "anyangle", "settings.json")


@dataclass(frozen=True)
class Settings:
    light: bool = False

    @classmethod
    def load(cls) -> Settings:
        """Read the settings. A missing or invalid file gives the defaults."""
        return cls(light=_stored().get("theme") == "light")

    def save(self) -> None:
        """Write the settings, keeping any keys that a later release has added to the file."""
        stored = {"version": VERSION, **_stored(), "theme": "light" if self.light else "dark"}
        make_folder(settings_file().parent)
        write_text(settings_file(), [json.dumps(stored, indent=2), "\n"], overwrite=True)


def _stored() -> dict[str, Any]:
    path = settings_file()
    try:
        stored = json.loads(read_bytes(path)) if os.path.isfile(path) else {}
    except (InputError, ValueError, RecursionError):
        return {}
    return stored if isinstance(stored, dict) else {}
