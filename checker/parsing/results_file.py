"""Parse a replanning results file: a JSON list of mazes, each with the totals of every agent."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any

from anyangle.maps.text import TextFile, quoted

LAYOUT = '[{"maze_id": 0, "fwd": {"found": true, "path_length": 8, "expanded": 17}}, ...]'
MAX_COUNT = 10**15
"""Counts must be below this, so that a float represents them exactly."""


@dataclass(frozen=True)
class ResultRow:
    """The totals of one agent on one maze. A field is None if the file leaves it out."""

    maze: int
    agent: str
    """The agent's key in the file, such as `fwd`."""
    found: bool
    length: float | None = None
    expanded: int | None = None
    replans: int | None = None


def read_results(name: str, data: bytes) -> list[ResultRow]:
    """Return one row for each maze and agent. Raise `InputError` if the file is malformed."""
    text = TextFile(name, data)
    try:
        mazes = json.loads(text.content)
    except json.JSONDecodeError as error:
        raise text.error(error.lineno, f"this is not JSON: {error.msg.lower()}") from None
    except (ValueError, RecursionError):
        raise text.error(None, "its JSON is nested too deeply, or has too long a number") from None
    mazes = [mazes] if isinstance(mazes, dict) and "maze_id" in mazes else mazes
    if not (isinstance(mazes, list) and mazes and all(isinstance(each, dict) for each in mazes)):
        raise text.error(None, f"expected a list of mazes, as in {LAYOUT}")
    return [row for at, maze in enumerate(mazes) for row in _rows(text, maze, at)]


def _rows(text: TextFile, maze: dict[str, Any], at: int) -> list[ResultRow]:
    number = maze.get("maze_id", at)
    if type(number) is not int:
        raise text.error(None, f"maze_id must be a whole number, not {_quote_json(number)}")
    agents = {key: each for key, each in maze.items() if isinstance(each, dict) and "found" in each}
    if not agents:
        raise text.error(None, f"maze {number} has no agent's results; write them as in {LAYOUT}")
    return [_row(text, number, agent, values) for agent, values in agents.items()]


def _row(text: TextFile, maze: int, agent: str, values: dict[str, Any]) -> ResultRow:
    agent = agent if agent.isprintable() and len(agent) < 40 else quoted(agent)
    where, found = f"on maze {maze}, {agent} has", values["found"]
    if found not in (True, False):
        raise text.error(None, f"{where} {_quote_json(found)} for found, not true or false")

    def count(key: str) -> int | None:
        if (value := values.get(key)) is None:
            return None
        if type(value) not in (int, float) or not abs(value) < MAX_COUNT or value % 1:
            raise text.error(None, f"{where} {_quote_json(value)} for {key}, not a whole number")
        return int(value)

    # With no path, programs write -1, 0, null or Infinity.
    length = count("path_length") if found else None
    return ResultRow(maze, agent, bool(found), length, count("expanded"), count("replans"))


def _quote_json(value: object) -> str:
    return quoted(json.dumps(value))
