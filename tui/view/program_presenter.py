"""Presents a run of the user's own program, with the checker's judgement of it."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

from anyangle.core.labels import coordinates_of, counted
from anyangle.core.options import cuts_corners
from anyangle.core.replay.faults import UserCodeErrors
from anyangle.core.support.printable import printable
from anyangle.tui.view import words
from anyangle.tui.view.elements import Mark, Role
from anyangle.tui.view.presenter import Presenter, path_scene
from anyangle.tui.view.program_run import ProgramRecord, ProgramTimeline
from anyangle.tui.view.verdict import ShownJudgement

if TYPE_CHECKING:
    from anyangle.checker.parsing.output import PrintedVertex
    from anyangle.core.problem import Point
    from anyangle.tui.view.card import Card
    from anyangle.tui.view.scene import Scene

MAX_STEPS_ON_CARD = 3


class ProgramPresenter(Presenter):
    """Shows only what the program gave. `query` is the search that it is checked against."""

    run: ProgramTimeline

    def __init__(self, record: ProgramRecord) -> None:
        self.record, self.query, self.run = record, record.case.query, ProgramTimeline(record)
        self.faults = [UserCodeErrors(self.query, catch_user_errors=False)]
        judgement, end = record.judgement, self.run.recorded
        if record.failure or not judgement.valid:
            is_an_expansion = judgement.step and not record.is_path_judged
            self.wrong_step = min(judgement.step or end, end) if is_an_expansion else end
        self.verdict = ShownJudgement(
            judgement, record.path or (), self.wrong_step or 0, record.is_path_judged
        )

    @property
    def has_intervals(self) -> bool:
        return False

    def title(self) -> list[str]:
        query = self.query
        reference = f"checked as {query.algorithm.title}"
        name = words.short_name(query.problem)
        # The heuristic and the tie rule are left out, as they would be taken for the program's.
        diagonals = query.options.diagonals
        rules = [query.graph, *([f"diagonals {diagonals}"] if cuts_corners(diagonals) else [])]
        return [name, printable(self.record.name), reference, *rules]

    def progress(self) -> str:
        total = len(self.run.claims)
        if self.run.at_end:
            return f"done, {counted(total, 'step')}" if total else "done"
        return f"step {self.run.step:,} of {total:,}"

    def banner(self) -> str:
        record = self.record
        if not record.judgement.valid:
            return self.verdict.banner_text()
        if record.failure:
            return f"The program {record.failure}."
        if record.is_path_judged:
            return "The path is correct. The order of the expansions was not checked."
        return "Every step is one that a correct search can take."

    def focus(self) -> Point:
        step, claims = self.run.step, self.run.claims
        is_wrong_end = self.run.at_end and self.wrong_step == step
        if is_wrong_end and (point := self.verdict.spotlight(self.query.space)):
            return point
        if not (step and claims):
            return self.query.start
        point = claims[min(step, len(claims)) - 1].point
        return (
            self.query.space.nearest(point)
            if len(point) == len(self.query.start)
            else self.query.start
        )

    def cards(self, point: Point) -> list[Card]:
        (card,) = super().cards(point)
        point = self.query.space.nearest(point)
        steps, own = self.run.steps_at(point), self.name(point)
        is_renamed = own not in (coordinates_of(point), self.query.name(point))
        if self.record.is_function:
            own = "row {}, column {}".format(*self.query.problem.grid.index(point))
        else:
            own = f"printed as {own}" * is_renamed
        listed = ", ".join(map(str, steps[-MAX_STEPS_ON_CARD:]))
        earlier = "…, " * (len(steps) > MAX_STEPS_ON_CARD)
        when = f"at step{'s' * (len(steps) > 1)} {earlier}{listed}" if steps else ""
        return [
            replace(
                card,
                # The program may have generated the vertex, so it cannot be called unseen.
                status="not expanded" if card.status == "unseen" else card.status,
                facts=[*filter(None, [own]), when, *card.facts],
                parent=self.name(card.state.parent) if card.state.parent else "-",
                known_values=self.run.known_values if steps else "",
                knows_parent=self.run.knows_parents and bool(steps),
            )
        ]

    def scenes(self) -> list[Scene]:
        run, scene = self.run, path_scene(self.query, ())
        scene = replace(scene, playback=run)
        if (claim := run.claim) and run.vertex_at(claim.point) is not None:
            again = len(run.steps_at(claim.point)) > 1
            scene = scene.plus(
                marks=[Mark(claim.point, Role.CURRENT, "re-expanded" if again else "current")]
            )
        return [self.verdict.apply_to(scene, run.step, shows_path=run.at_end)]

    def name(self, point: Point) -> str:
        """Return a point as the program writes it, which is how the checker names it too."""
        return self.record.case.name(point)

    def sentence(self) -> str:
        run = self.run
        if run.at_end:
            return self._describe_end()
        if (claim := run.claim) is None:
            return f"{self.record.name} has not expanded anything yet."
        said = f"Step {run.step:,}: {self._describe(claim)}."
        if self.wrong_step == run.step and str(self.record.judgement.reason) not in self.banner():
            return f"{said} That is wrong{self.verdict.basis}: {self.record.judgement.reason}."
        return said

    def source_line(self) -> str:
        source = self.record.source_of(self.run.step) if self.run.claim else None
        return printable(str(source).expandtabs(1)) if source else ""

    def _describe(self, claim: PrintedVertex) -> str:
        name = self.name(claim.point)
        if self.run.vertex_at(claim.point) is None:
            return f"the program expands {name}, which is off the map"
        earlier = self.run.steps_at(claim.point)[:-1]
        again = f", as it did at step {earlier[-1]}" if earlier else ""
        return f"the program expands {name}{again}"

    def _describe_end(self) -> str:
        record, path = self.record, self.record.path
        if record.failure:
            return f"The program {record.failure}."
        if path is None:
            return "The program's expansions end here. It gave no path."
        if not path:
            return "The program says that there is no path."
        length = sum(math.dist(a, b) for a, b in pairwise(path) if len(a) == len(b))
        return (
            f"The program's path has {counted(len(path) - 1, 'segment')} and length {length:.4f}."
        )
