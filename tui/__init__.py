"""The user interface: the terminal app, the command line and exported figures.

`draw` and `Figure` are imported on first use, so that commands start quickly.
"""

TYPE_CHECKING = False  # Every command starts here, and even `typing` takes a while to import.
if TYPE_CHECKING:
    from anyangle.tui.export.draw import Figure, draw

__all__ = ["Figure", "draw"]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from anyangle.tui.export import draw

    return getattr(draw, name)
