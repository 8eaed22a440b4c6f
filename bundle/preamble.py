"""Runs first inside anyangle.pyz. `make bundle` fills in the Python that it was built with."""

import sys
import sysconfig

NEEDED, FOUND = "BUILT_FOR", sysconfig.get_config_var("SOABI")

if NEEDED != FOUND:
    digits = NEEDED.split("-")[1]
    sys.stderr.write(
        f"anyangle: this bundle holds code compiled for {NEEDED}, but this Python is {FOUND}. "
        f"Run it with python{digits[0]}.{digits[1:]}, or make another with `make bundle`.\n"
    )
    sys.exit(2)
