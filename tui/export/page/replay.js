// Decodes the tables that recording.py writes, and selects what is visible at one moment.

class Replay {
  constructor(run) {
    Object.assign(this, run);
    this.moments = run.moments.map(([whole, progress, sentence, picked, learningFrom]) => (
      { whole, progress, sentence, picked, learningFrom }));
    this.figures = run.figures.map(([from, to, style, start, end]) => (
      { from, to, style, start, end }));
    this.states = run.states.map(([from, to, point, status, fromGoal, g, h, f, parent, isVertex, order, tie]) => (
      { from, to, point, status, fromGoal, g, h, f, parent, isVertex, order, tie }));
    this.summed = [...this.letters].slice(0, 2).filter((letter) => letter !== "f");
    this.stepEnds = this.moments.flatMap((moment, at) => (moment.whole ? [at] : []));
    this.show(0);
  }

  show(at) {
    this.at = Math.max(0, Math.min(at, this.moments.length - 1));
    this.moment = this.moments[this.at];
    const isLive = (thing) => thing.from <= this.at && this.at < thing.to;
    this.shownFigures = this.figures.filter(isLive);
    this.shownStates = this.states.filter(isLive);
    this.vertices = this.shownStates.filter((state) => state.isVertex);
  }

  get lastStep() { return this.stepEnds.length - 1; }
  get step() { return this.stepEnds.findIndex((end) => end >= this.at); }
  get atEnd() { return this.step === this.lastStep && !this.midStep; }
  get midStep() { return !this.moment.whole && !this.moments[this.at + 1].whole; }

  seek(step) { this.show(this.stepEnds[Math.max(0, Math.min(step, this.lastStep))]); }

  // A step's last successor and the step's end show the same state with different sentences.
  // This returns whether a moment is such an end, which stepping by successors skips.
  repeats(at) { return this.moments[at]?.whole && at > 0 && !this.moments[at - 1].whole; }

  showAsSuccessor() { if (this.repeats(this.at)) this.show(this.at - 1); }

  nudge(direction) {
    if (direction < 0) this.showAsSuccessor();
    const at = this.at + direction;
    this.show(this.repeats(at) ? at + direction : at);
  }

  // Returns the point where the run is working: the current vertex, or else the agent, the last
  // vertex that was current, or the start.
  focus() {
    const marks = (role) => (figure) => figure.end === undefined && this.styles[figure.style][0] === role;
    const mark = this.shownFigures.find(marks("CURRENT"))
      ?? this.shownFigures.find(marks("AGENT"))
      ?? this.figures.findLast((figure) => figure.from <= this.at && marks("CURRENT")(figure))
      ?? this.shownFigures.find(marks("START"));
    return mark?.start;
  }

  openList() {
    const isPicked = (state) => state.point === this.moment.picked;
    return this.shownStates
      .filter((state) => state.status === "open")
      .sort((a, b) => isPicked(b) - isPicked(a) || a.fromGoal - b.fromGoal || a.order - b.order);
  }

  // Returns the points from a state back to the start, following parents.
  route(state) {
    const sameSide = this.vertices.filter((each) => each.fromGoal === state.fromGoal);
    const parents = new Map(sameSide.map((each) => [each.point, each.parent]));
    const route = new Set([state.point]);
    for (let at = state.parent; at != null && !route.has(at); at = parents.get(at)) route.add(at);
    return [...route];
  }

  learnedH(state) {
    const goalG = this.moment.learningFrom;
    return goalG && statusKey(state) === "closed" ? goalG - state.g : null;
  }
}

// Returns the key of a state's colours in STATUSES.
function statusKey({ status, fromGoal }) { return fromGoal ? `${status}FromGoal` : status; }

function sideLabel({ fromGoal }) { return fromGoal ? " from the goal" : ""; }

function formatNumber(value, decimals = 2) {
  return typeof value === "number" ? value.toFixed(decimals) : value ?? "–";
}

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}
