// Gives each role a colour from the palette of the figures, and a shape of its own.

const DARK_MODE = matchMedia("(prefers-color-scheme: dark)");
let COLOURS, CELLS, HEAT, STATUSES, LINES, OTHER_LINE, MARKS;

// Reads the palette from the CSS variables, which change with the system's dark mode.
function readPalette() {
  const style = getComputedStyle(document.documentElement);
  const c = new Proxy({}, { get: (known, name) => (known[name] ??= style.getPropertyValue(`--${name}`).trim()) });
  COLOURS = c;
  CELLS = { ...[c.paper, ...c.costs.split(" ")], 8: c.margin, 9: c.wall };
  // The scale is pale, so in dark mode it is dimmed to keep light lines visible on it.
  HEAT = c.heat.split(" ").map((colour) => (DARK_MODE.matches ? `${colour}88` : colour));
  STATUSES = {
    closed: { label: "closed", fill: c.closed, tile: c.closed_area },
    earlier: { label: "closed earlier", fill: c.earlier, tile: c.earlier_area },
    open: { label: "open", fill: c.paper, tile: `${c.open_area}88`, rim: c.open },
    closedFromGoal: { label: "closed from the goal", fill: c.closed_from_goal, tile: c.closed_from_goal_area },
    openFromGoal: { label: "open from the goal", fill: c.paper, tile: `${c.open_from_goal_area}88`, rim: c.open_from_goal },
  };
  // Lines and marks are drawn in the order listed, so later ones cover earlier ones.
  LINES = {
    EDGE: { colour: `${c.edge}66`, width: 1 },
    JUMP: { colour: c.frame, width: 1 },
    OPEN_SHAPE: { colour: c.orange, width: 2.5 },
    NEW_JUMP: { colour: c.green, width: 2 },
    CURRENT_SHAPE: { colour: c.ink, width: 2 },
    TRAIL: { colour: c.trail, width: 3 },
    HIDDEN: { colour: c.purple, width: 2, dash: [2, 5] },
    IN_SIGHT: { colour: c.green, width: 2, dash: [8, 5] },
    PATH: { colour: c.path, width: 3.5, halo: true },
  };
  OTHER_LINE = { colour: c.frame, width: 1.5 };
  MARKS = {
    CULPRIT: { colour: c.purple, cross: true },
    DEPARTURE: { colour: c.faint, letter: "S" },
    START: { colour: c.ink, letter: "S" },
    GOAL: { colour: c.red, letter: "G" },
    TARGET: { colour: c.red, letter: "T" },
    AGENT: { colour: c.blue, letter: "A" },
    SUCCESSOR: { colour: c.green, dash: [3, 3] },
    MEETING: { colour: c.green, letter: "Y" },
    CURRENT: { colour: c.ink },
  };
}

readPalette();
