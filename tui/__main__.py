import sys

from anyangle.tui.cli import main

sys.exit(main())
