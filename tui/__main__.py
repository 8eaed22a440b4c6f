"""The entry point. It applies the settings that must precede the heavy imports."""

import gc
import os
import sys


def start() -> int:
    # No search uses BLAS, and starting its threads is slow on a lab machine with many cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # Importing makes many objects and no garbage.
    try:
        from anyangle.tui.cli import main
    except KeyboardInterrupt:
        return 130
    return main()


if __name__ == "__main__":
    sys.exit(start())
