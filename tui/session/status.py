"""The messages that the app shows to the user, other than the description of the current step."""

from dataclasses import dataclass


@dataclass
class StatusLine:
    message: str = ""
    """A message that replaces the step's description until the next step."""
    exit_message: str = ""
    """A message that is printed when the app exits, in case the user missed it."""
