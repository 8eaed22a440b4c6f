"""Search a changing map again and again for one target, repairing the last search if possible."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from anyangle.core.catalog import Agent
    from anyangle.core.options import Options
    from anyangle.core.search.adaptive import AdaptiveAStar
    from anyangle.core.search.dstar_lite import DStarLite
    from anyangle.core.spaces.square import SquareSpace


class Replanner:
    """Holds the search that every replanning reuses, and what has changed since it last began.

    Whoever changes the map, `belief`, must list the cells and set the flags.
    """

    def __init__(self, agent: Agent, options: Options, belief: SquareSpace, target: int) -> None:
        self.agent, self.belief, self.target = agent, belief, target
        self.search = agent.build(belief, options)
        self.has_searched = False
        self.forget_changes()

    def forget_changes(self) -> None:
        self.new_walls: list[int] = []
        self.repriced: list[int] = []
        self.cost_decreased = False
        self.h_decreased = False
        """h is scaled by the least cost, so h shrinks when that cost does."""

    def search_from(self, here: int, freed: list[int] | None = None) -> None:
        """Start a search between `here` and the target, or repair the last one if the agent can.

        If `freed` is given, those cells have stopped being walls, and `here` may be anywhere.
        Only D* Lite can repair such changes.
        """
        search = self.search
        if self.agent.learns and self.cost_decreased:
            cast("AdaptiveAStar", search).unlearn()
        can_repair = self.has_searched and (not self.h_decreased or hasattr(search, "rekey"))
        # If Ctrl+C interrupts a repair, the next search must start afresh.
        self.has_searched = False
        if self.agent.repairs and can_repair:
            last_position = search.goal
            search.repair(here, self.new_walls + self.repriced)
            if freed is not None:
                cast("DStarLite", search).reconsider(freed, last_position)
            if self.h_decreased:
                cast("DStarLite", search).rekey()
        elif self.agent.backward:
            search.begin(self.target, here)
        else:
            search.begin(here, self.target)
        self.has_searched = True
        self.forget_changes()
