"""A stand-in for `enum.StrEnum`, which Python 3.10 lacks."""

from enum import Enum


class StrEnum(str, Enum):
    """An enum whose members are strings, and print as their values."""

    def __str__(self) -> str:
        return str(self.value)
