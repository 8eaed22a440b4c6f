"""Walk through unknown terrain, and say whether the target was reached."""

from __future__ import annotations

import argparse

from anyangle.core.agents.walk import Walk
from anyangle.tui.commands import arguments as shared
from anyangle.tui.terminal import Output, print_json


def configure(parser: argparse.ArgumentParser) -> None:
    shared.add_map(parser)
    shared.add_json(parser)
    shared.add_ascii(parser)
    shared.add_search_options(parser, algorithms=False, agents=True)
    parser.set_defaults(agent="forward")


def run(arguments: argparse.Namespace) -> int:
    query = shared.query_from(arguments)
    journey = Walk(query).run()
    if arguments.json:
        print_json(journey.to_json())
    else:
        from anyangle.tui.render import words
        from anyangle.tui.render.fog_story import walk_scene

        Output(arguments.ascii).show_picture(query, walk_scene(query, journey.trajectory))
        print(words.arrival(journey))
        print(f"{words.journey_effort(journey)}, {journey.seconds * 1000:.3f} ms.")
    return 0 if journey.found else 1
