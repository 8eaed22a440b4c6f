"""Running the checkout interpreted, whatever is installed."""

import os
from pathlib import Path

ROOT = Path(__file__).parents[1]


def interpreted_environment(folder):
    package = Path(folder) / "anyangle"
    package.mkdir()
    (package / "__init__.py").touch()
    for name in "core", "maps", "checker", "tui":
        (package / name).symlink_to(ROOT / name)
    return {**os.environ, "PYTHONPATH": f"{folder}{os.pathsep}{ROOT}"}
