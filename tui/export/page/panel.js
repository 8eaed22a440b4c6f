// Displays one run: its explanation, map, legend and open list, and the tooltip under the pointer.

const MAX_ROWS = 200;

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

class Panel {
  constructor(replay, parent) {
    this.replay = replay;
    this.root = document.querySelector("#run").content.firstElementChild.cloneNode(true);
    parent.append(this.root);
    this.map = new MapView(this.part("canvas"), replay);
    this.colouring = "state";
    this.pointer = null;
    this.stylesUsed = [...new Map(replay.figures.map((each) => [each.style, each.end !== undefined]))];
    this.statusesUsed = new Set(replay.states.map(statusKey));
    this.part("thead tr").replaceChildren(...["vertex", ...replay.letters].map((name) => element("th", name)));
    this.listen();
  }

  part(selector) { return this.root.querySelector(selector); }

  listen() {
    const { canvas } = this.map;
    const pixelOf = ({ clientX, clientY }) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [clientX - left, clientY - top];
    };
    canvas.onpointerdown = canvas.onpointermove = (event) => {
      const pixel = pixelOf(event);
      if (event.type === "pointermove" && event.buttons && this.pointer) {
        this.map.pan(pixel[0] - this.pointer[0], pixel[1] - this.pointer[1]);
      }
      this.pointer = pixel;
      this.drawMap();
    };
    canvas.onpointerleave = (event) => {
      if (event.pointerType === "touch") return; // A tap has no hover, so its card stays.
      this.pointer = null;
      this.drawMap();
    };
    canvas.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && document.documentElement.scrollHeight > window.innerHeight) return;
      event.preventDefault();
      this.map.zoomBy(event.deltaY < 0 ? 1.2 : 1 / 1.2, pixelOf(event));
      this.draw();
    }, { passive: false });
    this.part("tbody").onpointerleave = () => this.drawMap();
    new ResizeObserver(() => this.draw()).observe(canvas);
  }

  draw() {
    const { caption, moment } = this.replay;
    this.part("h2").textContent = [caption, moment.progress].filter(Boolean).join(" · ");
    this.part(".sentence").textContent = moment.sentence;
    this.drawOpenList();
    this.map.follow();
    this.drawMap();
    this.drawLegend();
  }

  drawMap(listed) {
    const state = listed ?? (this.pointer && this.map.vertexAt(this.pointer)), card = this.part(".card");
    this.map.draw(this.colouring, state);
    card.hidden = !state;
    if (!state) return;
    const { names } = this.replay, learned = this.replay.learnedH(state);
    card.textContent = [
      `${names[state.point]} · ${state.status}${sideLabel(state)}`,
      [...this.replay.letters].map((letter) => `${letter} ${formatNumber(state[letter])}`).join("   "),
      `parent ${names[state.parent] ?? "–"}`,
      ...(learned === null ? [] : [`new h ${formatNumber(learned)}`]),
    ].join("\n");
    const [x, y] = listed ? this.map.place(state.point) : this.pointer;
    // The card goes on the side away from the parent, so that it does not cover the route.
    const [fromX, fromY] = this.map.place(state.parent ?? state.point);
    const beside = (at, from, size, room) => {
      const before = at - 18 - size, after = at + 18;
      return Math.max(0, (from > at + 9 && before > 0) || after + size > room ? before : after);
    };
    card.style.left = `${beside(x, fromX, card.offsetWidth, this.map.width)}px`;
    card.style.top = `${beside(y, fromY, card.offsetHeight, this.map.height)}px`;
  }

  drawOpenList() {
    if (!this.replay.knowsOpenList) {
      this.part("h3").textContent = "The program's open list is not known";
      return;
    }
    const states = this.replay.openList();
    const { names, letters, orderedBy } = this.replay;
    const tied = states.filter((state) => state.tie === states[0].tie && statusKey(state) === statusKey(states[0]));
    const rows = states.slice(0, MAX_ROWS).map((state) => {
      const name = names[state.point] + sideLabel(state);
      const cells = [name, ...[...letters].map((letter) => formatNumber(state[letter]))];
      const row = element("tr", ...cells.map((text) => element("td", text)));
      row.classList.toggle("tied", tied.length > 1 && tied.includes(state));
      row.onpointerenter = () => this.drawMap(state);
      return row;
    });
    const count = states.length.toLocaleString("en");
    const total = states.length > MAX_ROWS ? `first ${MAX_ROWS} of ${count}` : count;
    this.part("h3").textContent = `Open list: ${total}${tied.length > 1 ? `, ${tied.length} tied on ${orderedBy}` : ""}`;
    this.part("tbody").replaceChildren(...rows);
  }

  // The legend lists everything that the run ever shows, so that it does not change between steps.
  drawLegend() {
    const { map, replay } = this, { raster, blocked } = replay.ground, entries = new Map();
    const swatch = (colour) => (pen) => Object.assign(pen, { fillStyle: colour }).fillRect(6, 3, 14, 14);
    if (map.heat) {
      entries.set(`${this.colouring} from ${formatNumber(map.heat.low)} to ${formatNumber(map.heat.high)}`, (pen) => (
        HEAT.forEach((colour, at) => Object.assign(pen, { fillStyle: colour }).fillRect(3 + 2 * at, 3, 2, 14))));
    }
    for (const [status, { label, fill, tile, rim }] of map.heat ? [] : Object.entries(STATUSES)) {
      if (this.statusesUsed.has(status)) entries.set(label, map.tiles ? swatch(tile) : (pen) => disc(pen, [13, 10], 6, fill, rim));
    }
    if (raster || blocked?.length) entries.set("wall", swatch(COLOURS.wall));
    if (raster?.cells.includes("8")) entries.set("margin", swatch(COLOURS.margin));
    if (raster?.fog) entries.set("unknown", swatch(COLOURS.fog)).set("unseen wall", swatch(COLOURS.unseen_wall));
    if (map.hasCosts) entries.set("costly", swatch(CELLS[3]));
    for (const [style, isLine] of this.stylesUsed) {
      const [role, meaning] = replay.styles[style];
      entries.set(role === "CULPRIT" ? "blocks the line" : meaning || "start", isLine
        ? (pen) => strokeLines(pen, [[[2, 10], [24, 10]]], LINES[role] ?? OTHER_LINE)
        : (pen) => drawMark(pen, [13, 10], MARKS[role] ?? MARKS.CURRENT, MARKS[role]?.letter ? 8 : 5));
    }
    if (replay.ground.views.length === 1) {
      if (map.showsArrows) entries.set("to parent", (pen) => drawArrow(pen, [2, 10], [60, 10], 0, 20));
      if (replay.summed.length) entries.set(`${map.showsValues ? "labels are" : "zoom in for"} ${replay.summed.join("+")}`, null);
    } else entries.set("walls are not drawn", null);
    this.part(".legend").replaceChildren(...[...entries].map(([name, paint]) => {
      if (!paint) return element("li", name);
      const canvas = Object.assign(element("canvas"), { width: 52, height: 40 }), pen = canvas.getContext("2d");
      pen.scale(2, 2);
      paint(pen);
      return element("li", canvas, name);
    }));
  }
}
