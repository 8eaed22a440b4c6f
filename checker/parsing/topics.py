"""What the words on a line say that it is about."""

from __future__ import annotations

import re

from anyangle.checker.parsing.patterns import ANY_VERTEX, ARRIVAL, ARROW, V

_OTHER_VERTICES = (
    "open|closed|fringe|frontier|queue|heap|push|insert|add|generat|updat|neighbo|successor|child"
)
TOPICS = {
    name: re.compile(rf"\b(?:{words})")
    for name, words in {
        "path": r"paths?\b|route\b|trajectory|solution",
        "expansions": "expan[ds]",
        "pops": "pop|dequeu",
        "visits": "visit|explor",
        "current": "current",
        "aside": f"{_OTHER_VERTICES}|start|goal|target|end|size|dimension|grid|map|wall|block"
        "|obstacle|total|length|cost|distance|time|elapsed|took|seed|sight|los\\b|relax|version",
    }.items()
}
EXPANDING = re.compile(r"\b(?:expanding|popp)")
REJECTED = re.compile(r"\b(?:skip|already|stale|ignor|discard|not expand)", re.I)
TAIL = re.compile(rf"\b(?:{_OTHER_VERTICES}).*", re.I)
SPAN = re.compile(rf"({V}) to (?:\w+ )?({V})", re.I)
FROM = re.compile(r"\bfrom\b", re.I)
MOVE = re.compile(r"\W*(?:(?:agent )?(?:mov|go|step|walk)|from\b|\(|[a-z][0-9])", re.I)
MENTION = re.compile(rf"\b(?:goal|target|start|source|to|from|at)(?: is)? ?[=:]? ?{V}", re.I)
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


def without_mentions(said: str) -> str:
    """`Move from A to B` lists both. In `Searching from A to B` they are the question."""
    if span := SPAN.search(said):
        kept = f"{span[1]} {span[2]}" if MOVE.match(said) else ""
        said = FROM.sub("", f"{said[: span.start()]} {kept}{said[span.end() :]}")
        said = " ".join(said.split())
    if topic_of(said)[0] == "path":
        if said.endswith(":"):
            return " ".join(ANY_VERTEX.sub("", said).split())
        title, colon, listed = said.rpartition(":")
        if not ANY_VERTEX.search(listed) or not colon:
            title, colon, listed = said, "", ""
        if colon or len(ANY_VERTEX.findall(title)) <= 2:
            return " ".join(f"{MENTION.sub('', title)}{colon}{listed}".split())
    return said


def topic_of(said: str) -> tuple[str | None, str]:
    """The topic, and the words before the first vertex, which show it."""
    first = ANY_VERTEX.search(said)
    label = (said[: first.start()] if first else said).lower()
    if NO_PATH.search(said) or (first and REJECTED.search(said)):
        return "aside", label
    topic = next((name for name, words in TOPICS.items() if words.search(label)), None)
    if topic == "path" and first and EXPANDING.search(label):
        return "expansions", label
    if topic == "aside" and first and ARRIVAL.match(label):
        return None, label
    if topic == "aside" and label.startswith(("start", "goal")) and ARROW.search(said):
        return None, label
    return topic, label


def without_tail(said: str) -> str:
    """Without the open list or the successors that follow a vertex."""
    first = ANY_VERTEX.search(said)
    return said[: first.end()] + TAIL.sub("", said[first.end() :]) if first else said
