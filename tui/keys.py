"""The key bindings of the main screen and the editor.

The help page, the command palette and the key bar are all generated from these tables.
"""

from __future__ import annotations

from enum import Flag, auto
from typing import NamedTuple

from anyangle.core.catalog import ALGORITHMS


class Key(NamedTuple):
    """One key binding, with the text that describes it in the help and the palette."""

    keys: str
    """Textual's names for the keys, separated by commas."""
    shown: str
    """The key as the help page displays it."""
    command: str
    """A method call on one of a screen's controls, such as `run.step(1)`.

    Each screen maps the prefix to an object. The method is looked up by name at run time.
    """
    name: str
    tooltip: str = ""


MOVES = {"left": ("h", -1, 0), "down": ("j", 0, 1), "up": ("k", 0, -1), "right": ("l", 1, 0)}
CURSOR_KEYS = [
    Key(keys, "", f"cursor.move({dx * distance}, {dy * distance})", "")
    for arrow, (letter, dx, dy) in MOVES.items()
    for keys, distance in ((f"{arrow},{letter}", 1), (f"shift+{arrow},{letter.upper()}", 10))
]
ALGORITHM_KEYS = list(ALGORITHMS.values())[:9]
"""The algorithms that the keys 1 to 9 select."""

KEYS = {
    "Step": [
        Key("n", "n", "run.step(1)", "Next expansion"),
        Key("b", "b", "run.step(-1)", "Previous expansion"),
        Key(
            "N",
            "N",
            "run.step_successor(1)",
            "Next successor",
            "with the line of sight that it tests",
        ),
        Key("B", "B", "run.step_successor(-1)", "Previous successor"),
        Key(
            "right_parenthesis",
            ")",
            "run.step_sight(1)",
            "Next cell of a line of sight",
            "with the values of the assignment's Algorithm 3",
        ),
        Key("left_parenthesis", "(", "run.step_sight(-1)", "Previous cell of a line of sight"),
        Key("space", "space", "run.play", "Play or pause"),
        Key("plus,equals_sign", "+", "run.speed(1)", "Faster"),
        Key("minus", "-", "run.speed(-1)", "Slower"),
        Key("e,end", "e", "run.end", "To the end"),
        Key("r,home", "r", "run.rewind", "To the beginning"),
        Key("escape", "Esc", "run.cancel", "Stop", "cancels a long search"),
        Key(
            "tab",
            "Tab",
            "view.switch_focus",
            "Into the open list",
            "Enter there takes a tied vertex",
        ),
        Key(
            "enter", "Enter", "run.pick", "Expand this vertex next", "if it is tied for the least f"
        ),
        Key("Q", "Q", "run.quiz", "Quiz on or off", "predict each step, and get a score"),
    ],
    "Look": [
        Key("colon", ":", "view.go_to", "Go to a vertex", "by X,Y or a label such as A4"),
        Key("pagedown", "PgDn", "view.layer(1)", "Next layer", "in three dimensions"),
        Key("pageup", "PgUp", "view.layer(-1)", "Previous layer"),
        Key("z", "z", "view.zoom(1)", "Zoom in", "on the cursor, or the search"),
        Key("Z", "Z", "view.zoom(-1)", "Zoom out"),
        Key(
            "0",
            "0",
            "view.follow_search",
            "Follow the search again",
            "the camera frames the search",
        ),
        Key("vertical_line", "|", "view.side_panel", "Hide or show the side panel"),
        Key("v", "v", "view.colour", "Colour by state, g, h or f"),
        Key("s", "s", "view.shortest", "Show the true shortest path"),
    ],
    "Search": [
        *(
            Key(
                str(number),
                str(number),
                f"search.select_number({number})",
                each.title,
                each.summary,
            )
            for number, each in enumerate(ALGORITHM_KEYS, 1)
        ),
        Key("a", "a", "search.options", "Algorithm and options"),
        Key("t", "t", "search.cycle('ties')", "Switch the tie rule", "larger or smaller g first"),
        Key("i", "i", "search.cycle('heuristic')", "Next heuristic"),
        Key("d", "d", "search.cycle('gaps')", "Open or close diagonal gaps"),
        Key("F,f5,ctrl+r", "F", "search.reload", "Reload your own code", "F5 and Ctrl+R do too"),
        Key("S", "S", "search.endpoint('start')", "Start from the cursor"),
        Key("G", "G", "search.endpoint('goal')", "Make the cursor the goal"),
        Key("backspace", "Bksp", "search.undo", "Undo the last edit", "such as a moved goal"),
        Key("ctrl+y", "Ctrl+Y", "search.redo", "Redo the edit"),
    ],
    "Fog of war": [
        Key("f", "f", "search.fog", "Fog of war on or off", "the number keys then switch agent"),
        Key("full_stop", ".", "run.stride('move', 1)", "Next move"),
        Key("comma", ",", "run.stride('move', -1)", "Previous move"),
        Key("greater_than_sign", ">", "run.stride('search', 1)", "Next search"),
        Key("less_than_sign", "<", "run.stride('search', -1)", "Previous search"),
        Key(
            "w",
            "w",
            "view.next_view",
            "Next view",
            "what the agent knows or the true world; both runs or one",
        ),
    ],
    "Debug": [
        Key("p", "p", "run.breakpoints", "Breakpoints", "playing stops at them"),
        Key("R", "R", "run.to_breakpoint", "Run to the next breakpoint"),
        Key("C", "C", "run.to_cursor", "Run until the cursor's vertex is expanded"),
        Key("u", "u", "run.last_change", "Back to the last change of this vertex"),
        Key("y", "y", "run.history", "History of this vertex"),
        Key("P", "P", "view.pseudocode", "Pseudocode on or off"),
        Key("V", "V", "view.heap", "The heap as a tree"),
    ],
    "Compare": [
        Key("c", "c", "search.compare", "Compare with another run, or stop", "w changes the view"),
        Key(
            "D",
            "D",
            "run.difference",
            "Go to where the two first differ",
            "or to your program's first wrong step",
        ),
        Key("T", "T", "search.table", "Table of all algorithms on this map"),
    ],
    "Maps and files": [
        Key("m", "m", "files.edit", "Edit the map"),
        Key("o", "o", "files.open", "Open a file, folder or example"),
        Key("right_square_bracket", "]", "files.switch_map(1)", "Next map"),
        Key("left_square_bracket", "[", "files.switch_map(-1)", "Previous map"),
        Key("g", "g", "files.generate", "Generate maps"),
        Key("x", "x", "files.export", "Export a trace or a figure"),
        Key("E", "E", "files.studies", "Experiments", "run a study, and open any of its runs"),
        Key("U", "U", "learn.choose", "Lessons", "learn A*, Theta* and replanning, step by step"),
        Key("question_mark,f1", "?", "view.help", "Help"),
        Key("q", "q", "app.quit", "Quit", "Ctrl+C quits too"),
    ],
}
NAMED_KEYS = [binding for group in KEYS.values() for binding in group]
VIEW_KEYS = [
    key
    for key in NAMED_KEYS
    if key.command.startswith(
        (
            "view.zoom",
            "view.follow_search",
            "view.side_panel",
            "view.layer",
            "view.go_to",
            "view.help",
            "app.",
        )
    )
]
"""The keys of the main screen that also work in the editor."""
EDIT_KEYS = [
    Key(
        "space,enter",
        "space",
        "edit.toggle_cell",
        "Wall or cost on or off",
        "or click; drag to draw or erase",
    ),
    Key("d", "d", "edit.pen(True)", "Draw while moving"),
    Key("x", "x", "edit.pen(False)", "Erase while moving"),
    Key("c", "c", "edit.choose_cost", "Paint a cost", "type the brush's cost"),
    Key("w", "w", "edit.brush(None)", "Paint walls again"),
    Key("S", "S", "edit.endpoint('start')", "Put the start here", "or drag it"),
    Key("G", "G", "edit.endpoint('goal')", "Put the goal here"),
    Key("u,ctrl+z,backspace", "u", "edit.undo", "Undo", "Ctrl+Z and Backspace do too"),
    Key("r,U,ctrl+y", "r", "edit.redo", "Redo"),
    Key("n", "n", "edit.new", "New map"),
    Key("s,ctrl+s", "s", "edit.save", "Save"),
    Key("m,escape", "m", "edit.leave", "Stop editing", "the edits stay"),
]


class UiState(Flag):
    """The conditions that decide which hints the key bar shows."""

    NONE = 0
    AT_START = auto()
    AT_END = auto()
    PLAYING = auto()
    FOG = auto()
    USER_FILES = auto()
    """A file of the user's code is loaded."""
    USER_CODE_ERROR = auto()
    WATCHING = auto()
    """The run on screen is one of the user's own program."""
    AWAY_FROM_MISTAKE = auto()
    """That run has a wrong step, and the playhead is elsewhere."""
    COMPARING = auto()
    SEVERAL_MAPS = auto()
    SEVERAL_VIEWS = auto()
    LAYERS = auto()
    MANUAL_CAMERA = auto()
    """The user has moved the camera or the cursor."""
    SIDE_PANEL_HIDDEN = auto()
    IN_OPEN_LIST = auto()
    BREAKPOINTS = auto()
    SIGHT_TESTED = auto()
    """The current successor tested a line of sight."""
    STEPPING_SIGHT = auto()


class Hint(NamedTuple):
    """An entry of the key bar."""

    key: str
    label: str
    command: str
    when: UiState = UiState.NONE
    """The hint is shown only if all of these conditions hold."""
    unless: UiState = UiState.NONE
    """The hint is hidden if any of these conditions holds."""

    def applies(self, state: UiState) -> bool:
        return self.when in state and not self.unless & state


PERMANENT_HINTS = Hint("?", "help", "view.help"), Hint("q", "quit", "app.quit")
# The most useful hints come first, because the key bar drops those that do not fit.
HINTS = [
    Hint("F", "reload", "search.reload", when=UiState.USER_FILES | UiState.USER_CODE_ERROR),
    Hint("Enter", "expand it next", "run.pick", when=UiState.IN_OPEN_LIST),
    Hint("Tab", "leave the list", "view.switch_focus", when=UiState.IN_OPEN_LIST),
    Hint(")", "next cell", "run.step_sight(1)", when=UiState.STEPPING_SIGHT),
    Hint("(", "back", "run.step_sight(-1)", when=UiState.STEPPING_SIGHT),
    Hint("space", "pause", "run.play", when=UiState.PLAYING),
    Hint("+", "faster", "run.speed(1)", when=UiState.PLAYING),
    Hint("-", "slower", "run.speed(-1)", when=UiState.PLAYING),
    Hint("n", "step", "run.step(1)", unless=UiState.AT_END | UiState.PLAYING),
    Hint("r", "restart", "run.rewind", when=UiState.AT_END),
    Hint(
        "b",
        "back",
        "run.step(-1)",
        unless=UiState.AT_START | UiState.PLAYING | UiState.FOG | UiState.STEPPING_SIGHT,
    ),
    Hint(
        ".",
        "move",
        "run.stride('move', 1)",
        when=UiState.FOG,
        unless=UiState.AT_END | UiState.PLAYING,
    ),
    Hint("space", "play", "run.play", unless=UiState.AT_END | UiState.PLAYING),
    Hint("D", "wrong step", "run.difference", when=UiState.AWAY_FROM_MISTAKE),
    Hint("F", "reload", "search.reload", when=UiState.USER_FILES, unless=UiState.USER_CODE_ERROR),
    Hint("0", "follow", "view.follow_search", when=UiState.MANUAL_CAMERA),
    Hint("]", "next map", "files.switch_map(1)", when=UiState.SEVERAL_MAPS),
    Hint("z", "zoom", "view.zoom(1)", when=UiState.FOG),
    Hint("w", "view", "view.next_view", when=UiState.SEVERAL_VIEWS),
    Hint("D", "differ", "run.difference", when=UiState.COMPARING),
    Hint("c", "stop", "search.compare", when=UiState.COMPARING),
    Hint("R", "run", "run.to_breakpoint", when=UiState.BREAKPOINTS, unless=UiState.AT_END),
    Hint("PgDn", "layer", "view.layer(1)", when=UiState.LAYERS),
    Hint(
        ")",
        "line of sight",
        "run.step_sight(1)",
        when=UiState.SIGHT_TESTED,
        unless=UiState.STEPPING_SIGHT,
    ),
    Hint("|", "panel", "view.side_panel", when=UiState.SIDE_PANEL_HIDDEN),
    Hint(">", "search", "run.stride('search', 1)", when=UiState.FOG, unless=UiState.AT_END),
    Hint("a", "algorithm", "search.options", unless=UiState.FOG | UiState.WATCHING),
    Hint("a", "agent", "search.options", when=UiState.FOG),
    Hint("e", "end", "run.end", unless=UiState.AT_END),
    Hint("z", "zoom", "view.zoom(1)", unless=UiState.FOG),
    Hint("b", "back", "run.step(-1)", when=UiState.FOG, unless=UiState.AT_START | UiState.PLAYING),
    Hint("x", "export", "files.export"),
    Hint("o", "open", "files.open"),
    Hint("c", "compare", "search.compare", unless=UiState.COMPARING | UiState.WATCHING),
    Hint("f", "fog", "search.fog", unless=UiState.WATCHING),
    Hint("m", "edit", "files.edit"),
    Hint("N", "successor", "run.step_successor(1)", unless=UiState.AT_END | UiState.WATCHING),
    Hint("P", "pseudocode", "view.pseudocode", unless=UiState.WATCHING),
    Hint("v", "colour", "view.colour"),
    Hint("g", "generate", "files.generate"),
    Hint("^p", "commands", "app.command_palette"),
]
EDIT_HINTS = [
    Hint("space", "wall", "edit.toggle_cell"),
    Hint("s", "save", "edit.save"),
    Hint("m", "done", "edit.leave"),
    Hint("c", "cost", "edit.choose_cost"),
    Hint("d", "draw", "edit.pen(True)"),
    Hint("x", "erase", "edit.pen(False)"),
    Hint("u", "undo", "edit.undo"),
    Hint("z", "zoom", "view.zoom(1)"),
    Hint("S", "start", "edit.endpoint('start')"),
    Hint("G", "goal", "edit.endpoint('goal')"),
    Hint("r", "redo", "edit.redo"),
    Hint("n", "new", "edit.new"),
]
COST_BRUSH_HINTS = [
    Hint("space", "paint", "edit.toggle_cell"),
    Hint("w", "walls", "edit.brush(None)"),
    *sorted(EDIT_HINTS[1:], key=lambda hint: hint.key == "c"),
]
