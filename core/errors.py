"""The one exception that bad input raises."""


class InputError(ValueError):
    """A map, an option or a vertex that cannot be used. The message is fit to show to a user."""
