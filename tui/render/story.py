"""A timeline as people see it: its title, its picture and its sentence at this moment."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.timeline import Timeline
from anyangle.tui.render import words
from anyangle.tui.render.scene import Scene

if TYPE_CHECKING:
    from anyangle.core.query import Query


class SearchStory:
    def __init__(self, query: Query) -> None:
        self.query = query
        self.timeline = Timeline(query)

    def title(self) -> list[str]:
        return title_of(self.query)

    def progress(self) -> str:
        timeline, result = self.timeline, self.timeline.result
        if result is None:
            return f"expansion {timeline.expansions:,}"
        if timeline.at_end:
            return f"done, {words.counted(result.expansions, 'expansion')}"
        return f"expansion {timeline.expansions:,} of {result.expansions:,}"

    def scene(self, by_successor: bool = False) -> Scene:
        query, timeline, step = self.query, self.timeline, self.timeline.current()
        offers = () if step is None else step.offers[-1:] if by_successor else step.offers
        return Scene(
            query.problem.world,
            query.space,
            query.start,
            query.goal,
            timeline,
            path=timeline.result.path if timeline.result and timeline.at_end else (),
            sights=[sight for offer in offers for sight in offer.sights],
            current=step.vertex if step and step.kind == "expanded" else None,
            successor=offers[0].vertex if offers and by_successor else None,
        )

    def sentence(self, by_successor: bool = False) -> str:
        timeline, name, step = self.timeline, self.query.name, self.timeline.current()
        if timeline.at_end and timeline.result:
            result = timeline.result
            why = "The goal came first in the open list" if result.found else "Nothing is left open"
            return f"{why}. {words.outcome(result)}"
        if step is None:
            return f"The open list holds only the start, {name(self.query.start)}, with g = 0."
        if by_successor and step.offers:
            return words.about_offer(timeline, step, step.offers[-1], name)
        return words.about_expansion(timeline, step, name)


def title_of(query: Query) -> list[str]:
    name = words.short_name(query.problem)
    return [name, query.algorithm.title, *words.settings(query)]
