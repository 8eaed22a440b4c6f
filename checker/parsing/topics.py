"""Classify a line by its words: does it list the path, expansions or something else?"""

from __future__ import annotations

import re
from enum import Enum, auto

from anyangle.checker.parsing.patterns import ANY_VERTEX, ARRIVAL, ARROW, VERTEX_PATTERN


class Topic(Enum):
    """What a line lists, according to its words."""

    PATH = auto()
    EXPANSIONS = auto()
    POPS = auto()
    VISITS = auto()
    CURRENT = auto()
    OTHER = auto()
    """Neither the path nor expansions: for example walls, the open list or a timing."""


_OTHER_VERTICES = (
    "open|closed|fringe|frontier|queue|heap|push|insert|add|generat|updat|neighbo|successor|child"
)
TOPICS = {
    name: re.compile(rf"\b(?:{words})")
    for name, words in {
        Topic.PATH: r"paths?\b|route\b|trajectory|solution",
        Topic.EXPANSIONS: "expan[ds]",
        Topic.POPS: "pop|dequeu",
        Topic.VISITS: "visit|explor",
        Topic.CURRENT: "current",
        Topic.OTHER: f"{_OTHER_VERTICES}|start|goal|target|end|size|dimension|grid|map|wall|block"
        "|obstacle|total|length|cost|distance|time|elapsed|took|seed|sight|los\\b|relax|version",
    }.items()
}
"""The words that indicate each topic. The first topic that matches is used."""
EXPANDING = re.compile(r"\b(?:expanding|popp)")
REJECTED = re.compile(r"\b(?:skip|already|stale|ignor|discard|not expand)", re.I)
TAIL = re.compile(rf"\b(?:{_OTHER_VERTICES}).*", re.I)
SPAN = re.compile(rf"({VERTEX_PATTERN}) to (?:\w+ )?({VERTEX_PATTERN})", re.I)
FROM = re.compile(r"\bfrom\b", re.I)
MOVE = re.compile(r"\W*(?:(?:agent )?(?:mov|go|step|walk)|from\b|\(|[a-z][0-9])", re.I)
MENTION = re.compile(
    rf"\b(?:goal|target|start|source|to|from|at)(?: is)? ?[=:]? ?{VERTEX_PATTERN}", re.I
)
NO_PATH = re.compile(
    r"\bno (?:\w{1,9} )?(?:path|route|solution)\b|\bnot found\b|\bunreachable\b"
    r"|(?:not|n't|unable to) (?:be )?(?:reach|find)|^(?:path ?[=:] ?)?(?:\[ ?\]|none|null)$",
    re.I,
)
SEARCH = re.compile(
    r"[^\w(]{0,80}(?:(?:starting|begin|a\*) )?(?:search|re-?plan(?:ning)?|episode) ?#?"
    r"([0-9]{1,9})\b(?![.,][0-9])[:,\]]?",
    re.I,
)
NEW_SEARCH = re.compile(r"\bre-?plan(?:ning)?\b|\b(?:new|starting|next) search\b", re.I)


def strip_mentions(text: str) -> str:
    """Remove vertices that a line only mentions, as in `Searching from A to B`.

    `Move from A to B` is part of a walk, so both of its vertices are kept.
    """
    if span := SPAN.search(text):
        kept = f"{span[1]} {span[2]}" if MOVE.match(text) else ""
        text = FROM.sub("", f"{text[: span.start()]} {kept}{text[span.end() :]}")
        text = " ".join(text.split())
    if topic_of(text)[0] is Topic.PATH:
        if text.endswith(":"):
            return " ".join(ANY_VERTEX.sub("", text).split())
        title, colon, vertex_list = text.rpartition(":")
        if not ANY_VERTEX.search(vertex_list) or not colon:
            title, colon, vertex_list = text, "", ""
        if colon or len(ANY_VERTEX.findall(title)) <= 2:
            return " ".join(f"{MENTION.sub('', title)}{colon}{vertex_list}".split())
    return text


def topic_of(text: str) -> tuple[Topic | None, str]:
    """Return the topic of a line, and its label: the lower-case text before the first vertex."""
    first = ANY_VERTEX.search(text)
    label = (text[: first.start()] if first else text).lower()
    if NO_PATH.search(text) or (first and REJECTED.search(text)):
        return Topic.OTHER, label
    topic = next((name for name, words in TOPICS.items() if words.search(label)), None)
    if topic is Topic.PATH and first and EXPANDING.search(label):
        return Topic.EXPANSIONS, label
    if topic is Topic.OTHER and first and ARRIVAL.match(label):
        return None, label
    if topic is Topic.OTHER and label.startswith(("start", "goal")) and ARROW.search(text):
        return None, label
    return topic, label


def strip_trailing_list(text: str) -> str:
    """Remove an open list or a list of successors that follows the first vertex."""
    first = ANY_VERTEX.search(text)
    return text[: first.end()] + TAIL.sub("", text[first.end() :]) if first else text
