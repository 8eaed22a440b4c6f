"""Fail unless the anyangle that is installed beside this Python is compiled and can search.

A build succeeds even when the core fails to compile, so every wheel is checked with this script.
"""

import subprocess
import sys
import sysconfig
from pathlib import Path

from anyangle.core import COMPILED

if not COMPILED:
    sys.exit("The installed core is not compiled.")
command = Path(sysconfig.get_path("scripts"), "anyangle")
subprocess.run([command, "--version"], check=True)
subprocess.run([command, "solve", "figure-1", "--algo", "theta"], check=True)
