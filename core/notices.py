"""Notices that code has to recognise.

A notice tells the user what was assumed or changed. Most are plain strings, which code only passes
on. A notice on which some behaviour depends is a `Notice`: it is still a string, but code reads its
`kind` and its fields, and never its wording.
"""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum, auto

ENDPOINT_ROLES = ("start", "goal")


class NoticeKind(Enum):
    ENDPOINTS_ASSUMED = auto()
    """The reader had to interpret the file to find the endpoints named in `roles`."""
    ENDPOINTS_CHOSEN = auto()
    """The file has no endpoints, so two that lie far apart were chosen."""
    ENDPOINTS_UNMARKED = auto()
    """The map does not mark the endpoints named in `roles`, so they default to its corners."""
    ENDPOINTS_BLOCKED = auto()
    """Both endpoints are walls, which suggests that the file uses 1 for a free cell."""
    ENDPOINT_LOST = auto()
    """A saved file does not store the endpoint named in `roles`."""
    NO_METRES = auto()
    """A ROS map has no usable resolution or origin, so it cannot be measured in metres."""
    OPTION_IGNORED = auto()
    """An option has no effect. The Python API also issues this notice as a warning."""


class Notice(str):
    """A sentence for the user, with a kind for the code."""

    # These defaults also serve the pickles of release 9ecceea, which hold no kind.
    kind = NoticeKind.ENDPOINTS_ASSUMED
    roles: tuple[str, ...] = ENDPOINT_ROLES
    """The endpoints that it is about. It no longer applies to one that the user gives."""
    points: tuple[tuple[float, ...], ...] = ()
    """For ENDPOINTS_CHOSEN, the start and the goal that were chosen. For ENDPOINT_LOST, the
    endpoint that was lost."""

    @classmethod
    def of(
        cls,
        kind: NoticeKind,
        text: str,
        roles: tuple[str, ...] = (),
        points: tuple[tuple[float, ...], ...] = (),
    ) -> Notice:
        notice = cls(text)
        notice.kind, notice.roles, notice.points = kind, roles, points
        return notice


def endpoint_notice(text: str, role: str | None = None) -> Notice:
    """Return a notice of how one endpoint was found, or both if no role is given."""
    return Notice.of(NoticeKind.ENDPOINTS_ASSUMED, text, (role,) if role else ENDPOINT_ROLES)


def ignored_notice(text: str) -> Notice:
    """Return a notice that an option has no effect."""
    return Notice.of(NoticeKind.OPTION_IGNORED, text)


def roles_of(notice: str) -> tuple[str, ...]:
    """Return the endpoints that a notice is about. A plain string is about none."""
    return notice.roles if isinstance(notice, Notice) else ()


def of_kind(kind: NoticeKind, notices: Iterable[str]) -> list[Notice]:
    return [each for each in notices if isinstance(each, Notice) and each.kind is kind]
