// Draws a replay on a canvas.

// The view moves when the current vertex is further from its centre than this share of its size.
const FOLLOW_BEYOND = 0.35;
// Each detail is drawn once neighbouring vertices are this many pixels apart.
const MIN_GAP_FOR_DOTS = 16, MIN_GAP_FOR_ARROWS = 26, MIN_GAP_FOR_VALUES = 62;

function trace(pen, places) {
  places.forEach(([x, y], at) => (at ? pen.lineTo(x, y) : pen.moveTo(x, y)));
}

function strokeLines(pen, lines, { colour, width, dash = [], halo }) {
  pen.beginPath();
  lines.forEach((line) => trace(pen, line));
  pen.lineCap = pen.lineJoin = "round";
  if (halo) {
    Object.assign(pen, { strokeStyle: COLOURS.paper, lineWidth: width + 3 }).stroke();
  }
  pen.setLineDash(dash);
  Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke();
  pen.setLineDash([]);
}

function disc(pen, [x, y], radius, fill, rim, width = 1.5) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  if (fill) Object.assign(pen, { fillStyle: fill }).fill();
  if (rim) Object.assign(pen, { strokeStyle: rim, lineWidth: width }).stroke();
}

function write(pen, text, [x, y], { colour = COLOURS.ink, size = 12, weight = 400, align = "center", halo } = {}) {
  Object.assign(pen, { font: `${weight} ${size}px system-ui, sans-serif`, textAlign: align, textBaseline: "middle" });
  if (halo) {
    const width = pen.measureText(text).width + 4;
    pen.beginPath();
    pen.roundRect(x - width / 2, y - size / 2 - 2, width, size + 3, 3);
    Object.assign(pen, { fillStyle: `${COLOURS.paper}e0` }).fill();
  }
  Object.assign(pen, { fillStyle: colour }).fillText(text, x, y);
}

function drawMark(pen, [x, y], { colour, letter, cross, dash = [] }, radius) {
  if (cross) {
    const r = radius * 0.6, lines = [[[x - r, y - r], [x + r, y + r]], [[x - r, y + r], [x + r, y - r]]];
    strokeLines(pen, lines, { colour, width: 2.5, halo: true });
  } else if (letter) {
    disc(pen, [x, y], radius, colour, COLOURS.paper);
    write(pen, letter, [x, y + 0.5], { colour: COLOURS.paper, size: radius * 1.25, weight: 700 });
  } else {
    pen.setLineDash(dash);
    disc(pen, [x, y], radius + 3, null, colour, 2.5);
    pen.setLineDash([]);
  }
}

function drawArrow(pen, [x, y], [toX, toY], from, length) {
  const angle = Math.atan2(toY - y, toX - x);
  const along = ([x, y], angle, far) => [x + far * Math.cos(angle), y + far * Math.sin(angle)];
  const tip = along([x, y], angle, Math.min(length, Math.hypot(toX - x, toY - y) / 2));
  const barb = (side) => along(tip, angle + side * 2.6, Math.min(6, length / 3));
  const lines = [[along([x, y], angle, from), tip], [barb(1), tip, barb(-1)]];
  strokeLines(pen, lines, { colour: COLOURS.blue, width: 1.3 });
}

class MapView {
  constructor(canvas, replay) {
    Object.assign(this, { canvas, replay, ground: replay.ground, pen: canvas.getContext("2d") });
    const { raster, bounds: [left, top, right, bottom], views } = this.ground;
    this.size = [right - left || 1, bottom - top || 1];
    this.isLattice = Boolean(raster) || views.length > 1;
    const count = new Set(replay.states.filter((each) => each.isVertex).map((each) => each.point)).size;
    this.spacing = this.isLattice ? 1 : 0.8 * Math.sqrt((this.size[0] * this.size[1]) / (count || 1));
    this.hasCosts = /[1-4]/.test(raster?.cells ?? "");
    this.fit();
  }

  fit() {
    const [left, top, right, bottom] = this.ground.bounds;
    this.zoom = 1;
    this.centre = [(left + right) / 2, (top + bottom) / 2];
  }

  get scale() {
    const margin = this.ground.small ? 100 : 64, { clientWidth, clientHeight } = this.canvas;
    const whole = Math.min((clientWidth - margin) / this.size[0], (clientHeight - margin) / this.size[1]);
    return Math.max(whole, 1e-9) * this.zoom;
  }

  // Zooms while keeping the map point under the given pixel in place.
  zoomBy(factor, [x, y] = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2]) {
    if (factor > 1 && this.scale * this.spacing > 400) return;
    const offset = [x - this.canvas.clientWidth / 2, y - this.canvas.clientHeight / 2];
    this.pan(-offset[0], -offset[1]);
    this.zoom *= factor;
    this.pan(...offset);
    if (this.zoom <= 1) this.fit();
  }

  zoomOnSearch(factor) {
    this.zoomBy(factor);
    if (this.zoom > 1) this.centreOn(this.focus() ?? this.centre);
  }

  // Returns the replay's focus in the coordinates of `centre`.
  focus() {
    const point = this.replay.points[this.replay.focus()];
    if (!point) return null;
    const { yUp, bounds, views: [{ axes, shift }] } = this.ground;
    const [x, y] = axes.map((axis, at) => point[axis] + shift[at]);
    return [x, yUp ? bounds[1] + bounds[3] - y : y];
  }

  // Centres a place, but stops near the map's edges so that the view is not spent on empty space.
  centreOn(place) {
    const { bounds } = this.ground, { clientWidth, clientHeight } = this.canvas;
    this.centre = [clientWidth, clientHeight].map((pixels, axis) => {
      const half = Math.min((pixels * FOLLOW_BEYOND) / this.scale, this.size[axis] / 2);
      return Math.max(bounds[axis] + half, Math.min(place[axis], bounds[axis + 2] - half));
    });
  }

  // Keeps the search in view. It acts only on a new moment or size, so that dragging still works.
  follow() {
    const { clientWidth, clientHeight } = this.canvas, now = [this.replay.at, clientWidth, clientHeight].join();
    if (this.followed === now) return;
    this.followed = now;
    const place = this.zoom > 1 && this.focus();
    const isFar = (pixels, axis) => Math.abs(place[axis] - this.centre[axis]) * this.scale > pixels * FOLLOW_BEYOND;
    if (place && [clientWidth, clientHeight].some(isFar)) this.centreOn(place);
  }

  pan(right, down) {
    const [left, top, ...ends] = this.ground.bounds, clamp = (v, low, high) => Math.max(low, Math.min(v, high));
    const slack = this.size.map((side) => side / 2);
    this.centre = [
      clamp(this.centre[0] - right / this.scale, left - slack[0], ends[0] + slack[0]),
      clamp(this.centre[1] - down / this.scale, top - slack[1], ends[1] + slack[1]),
    ];
  }

  // A map whose y grows upward is mirrored within its own bounds, so panning needs no change.
  pixel([x, y]) {
    const { yUp, bounds } = this.ground, down = yUp ? bounds[1] + bounds[3] - y : y;
    return [this.origin[0] + x * this.unit, this.origin[1] + down * this.unit];
  }

  place(point, { axes, shift } = this.ground.views[0]) {
    const coordinates = this.replay.points[point];
    return this.pixel([coordinates[axes[0]] + shift[0], coordinates[axes[1]] + shift[1]]);
  }

  // Returns the vertex state nearest to a pixel. If several coincide, the newest one wins.
  vertexAt([x, y]) {
    let nearest = null, least = Math.max(this.room * 0.72, 6);
    for (const view of this.ground.views) {
      for (const state of this.replay.vertices) {
        const [atX, atY] = this.place(state.point, view), distance = Math.hypot(atX - x, atY - y);
        if (distance <= least) [nearest, least] = [state, distance];
      }
    }
    return nearest;
  }

  draw(colouring, pointedAt) {
    const { canvas, pen, ground } = this, ratio = window.devicePixelRatio;
    [this.width, this.height, this.unit] = [canvas.clientWidth, canvas.clientHeight, this.scale];
    [canvas.width, canvas.height] = [this.width * ratio, this.height * ratio];
    pen.scale(ratio, ratio);
    this.origin = [this.width / 2 - this.centre[0] * this.unit, this.height / 2 - this.centre[1] * this.unit];
    this.room = this.unit * this.spacing;
    this.radius = Math.max(2.5, Math.min(this.room * 0.2, 6.5));
    this.heat = this.heatScale(colouring);
    this.tiles = this.isLattice && (this.heat || this.room < MIN_GAP_FOR_DOTS || ground.raster?.onCorners === false);
    for (const view of ground.views) {
      const shown = this.replay.vertices
        .map((state) => ({ state, at: this.place(state.point, view) }))
        .filter(({ at: [x, y] }) => Math.min(x, y, this.width - x, this.height - y) > -this.room);
      if (ground.raster) this.drawCells(false);
      else this.drawShapes(view);
      if (this.tiles) this.drawTiles(shown, view);
      if (ground.raster) this.drawCells(true);
      this.drawLines(view);
      if (pointedAt) {
        const route = this.replay.route(pointedAt).map((point) => this.place(point, view));
        strokeLines(pen, [route], { colour: COLOURS.blue, width: 2.5, halo: true });
      }
      this.drawVertices(shown, view);
      this.drawMarks(view);
      if (pointedAt) disc(pen, this.place(pointedAt.point, view), this.radius + 7, null, COLOURS.blue, 2);
    }
    if (ground.raster) this.drawRulers();
  }

  heatScale(letter) {
    if (letter === "state") return null;
    const values = this.replay.vertices.map((state) => state[letter]).filter(Number.isFinite);
    const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), values[0]));
    const level = (value) => Math.min(Math.floor(((value - low) / (high - low || 1)) * HEAT.length), HEAT.length - 1);
    return { low, high, of: (state) => (Number.isFinite(state[letter]) ? HEAT[level(state[letter])] : null) };
  }

  rectangle([left, top, right, bottom]) {
    return [...this.pixel([left, this.ground.yUp ? bottom : top]), (right - left) * this.unit, (bottom - top) * this.unit];
  }

  // Returns two bitmaps with a pixel per cell: the floor, and the walls, which are drawn over the tiles.
  bitmaps() {
    const { width, height, cells, fog } = this.ground.raster;
    const sightings = this.replay.sightings.filter(([moment]) => moment <= this.replay.at);
    if (this.bitmapCache?.sightings === sightings.length) return this.bitmapCache.layers;
    const known = new Uint8Array(cells.length).fill(!fog);
    for (const [, seen] of sightings) for (const cell of seen) known[cell] = 1;
    const channels = new Map([...Object.values(CELLS), COLOURS.fog, COLOURS.unseen_wall].map((colour) => (
      [colour, [...colour.slice(1).match(/../g).map((pair) => parseInt(pair, 16)), 255]])));
    const images = [new ImageData(width, height), new ImageData(width, height)];
    for (let cell = 0; cell < cells.length; cell++) {
      const truth = CELLS[cells[cell]], colour = known[cell] ? truth : truth === COLOURS.wall ? COLOURS.unseen_wall : COLOURS.fog;
      images[Number(colour === COLOURS.wall || colour === COLOURS.margin)].data.set(channels.get(colour), 4 * cell);
    }
    const layers = images.map((image) => {
      const layer = Object.assign(document.createElement("canvas"), { width, height });
      layer.getContext("2d").putImageData(image, 0, 0);
      return layer;
    });
    this.bitmapCache = { sightings: sightings.length, layers };
    return layers;
  }

  drawCells(walls) {
    const { pen, unit, ground: { raster, bounds } } = this, box = this.rectangle(bounds), [x, y, width, height] = box;
    pen.imageSmoothingEnabled = unit < 1;
    if (walls && unit >= 7) {
      const columns = Array.from({ length: raster.width }, (_, at) => [[x + at * unit, y], [x + at * unit, y + height]]);
      const rows = Array.from({ length: raster.height }, (_, at) => [[x, y + at * unit], [x + width, y + at * unit]]);
      strokeLines(pen, [...columns, ...rows], { colour: COLOURS.ink + (unit < MIN_GAP_FOR_DOTS ? "0d" : "22"), width: 1 });
    }
    pen.drawImage(this.bitmaps()[Number(walls)], ...box);
    Object.assign(pen, { strokeStyle: COLOURS.frame, lineWidth: 1 }).strokeRect(...box);
  }

  drawShapes(view) {
    const { pen, ground: { polygons = [], circles = [] } } = this, blocked = new Set(this.ground.blocked);
    if (view.caption) {
      const box = this.rectangle(view.box);
      Object.assign(pen, { strokeStyle: COLOURS.frame, lineWidth: 1 }).strokeRect(...box);
      write(pen, view.caption, [box[0], box[1] - 12], { align: "left", size: 13 });
    } else if (polygons.length + circles.length) {
      Object.assign(pen, { fillStyle: COLOURS.fog }).fillRect(...this.rectangle(view.box));
    }
    for (const [fill, rim] of [[COLOURS.paper, null], [null, COLOURS.grid]]) {
      for (const circle of circles) disc(pen, this.pixel(circle), circle[2] * this.unit, fill, rim, 1);
    }
    polygons.forEach((polygon, number) => {
      pen.beginPath();
      trace(pen, polygon.map((corner) => this.pixel(corner)));
      pen.closePath();
      Object.assign(pen, { fillStyle: blocked.has(number) ? COLOURS.wall : COLOURS.paper }).fill();
      Object.assign(pen, { strokeStyle: COLOURS.grid, lineWidth: 1 }).stroke();
    });
  }

  drawTiles(shown, view) {
    // To keep fog and costs visible, tiles are shrunk, or made translucent when they are tiny.
    const { pen, unit } = this, showsFloor = this.hasCosts || this.ground.raster?.fog;
    const side = showsFloor && unit >= 8 ? unit * 0.7 : Math.max(unit, 1.5);
    pen.save();
    pen.globalAlpha = showsFloor && unit < 8 ? 0.65 : 1;
    pen.beginPath();
    pen.rect(...this.rectangle(view.box));
    pen.clip();
    // Edges are rounded to whole pixels, so that no seams show between tiles.
    const edges = (middle) => [middle - side / 2, middle + side / 2].map((edge) => Math.round(edge + 1e-6));
    for (const { state, at } of shown) {
      const colour = this.heat ? this.heat.of(state) : STATUSES[statusKey(state)]?.tile;
      if (!colour) continue;
      const [[left, right], [top, bottom]] = at.map(edges);
      Object.assign(pen, { fillStyle: colour }).fillRect(left, top, right - left, bottom - top);
    }
    pen.restore();
  }

  drawLines(view) {
    const { styles, shownFigures } = this.replay, layers = Object.keys(LINES);
    const groups = styles.map(([role]) => ({ role, lines: [] }));
    for (const { style, start, end } of shownFigures) {
      if (end !== undefined) groups[style].lines.push([this.place(start, view), this.place(end, view)]);
    }
    groups.sort((a, b) => layers.indexOf(a.role) - layers.indexOf(b.role));
    for (const { role, lines } of groups) {
      const look = LINES[role] ?? OTHER_LINE;
      strokeLines(this.pen, lines, lines.length > 40 && look.dash ? { ...look, width: 0.6 } : look);
    }
  }

  drawVertices(shown, view) {
    const { pen, room, radius, replay } = this, isFlat = !view.caption;
    const reached = shown.filter(({ state }) => state.status !== "unseen");
    this.showsArrows = isFlat && replay.knowsParents && room >= MIN_GAP_FOR_ARROWS;
    for (const { state, at } of this.showsArrows ? reached : []) {
      if ((state.parent ?? state.point) === state.point) continue;
      drawArrow(pen, at, this.place(state.parent, view), radius, Math.min(room * 0.45, 42));
    }
    for (const { state, at } of this.tiles && room < MIN_GAP_FOR_DOTS ? [] : shown) {
      const look = STATUSES[statusKey(state)], fill = this.heat ? this.heat.of(state) : look?.fill;
      if (fill && (look || !this.tiles)) disc(pen, at, radius, fill, look?.rim);
      else if (!this.isLattice) disc(pen, at, 2, COLOURS.frame);
    }
    this.showsValues = isFlat && room >= (this.ground.small ? 40 : MIN_GAP_FOR_VALUES);
    const size = Math.max(9, Math.min(room / 6.5, 14)), decimals = room < MIN_GAP_FOR_VALUES ? 1 : 2;
    const brief = (value) => (Number.isInteger(value) ? value : formatNumber(value, decimals));
    for (const { state, at: [x, y] } of this.showsValues ? reached : []) {
      const below = y + radius + size, learned = replay.learnedH(state);
      write(pen, replay.summed.map((letter) => brief(state[letter])).join("+"), [x, below], { size, halo: true });
      if (learned !== null) {
        write(pen, `new h ${brief(learned)}`, [x, y - radius - size], { size, halo: true, colour: COLOURS.blue });
      }
    }
  }

  drawMarks(view) {
    const { styles, shownFigures } = this.replay, layers = Object.keys(MARKS);
    const roleOf = (mark) => styles[mark.style][0];
    const marks = shownFigures.filter((each) => each.end === undefined);
    marks.sort((a, b) => layers.indexOf(roleOf(a)) - layers.indexOf(roleOf(b)));
    for (const mark of marks) {
      const look = MARKS[roleOf(mark)] ?? MARKS.CURRENT;
      // On a corner graph a cell is named by its top left corner, so its cross is moved to the centre.
      const inset = look.cross && this.ground.raster?.onCorners ? this.unit / 2 : 0;
      const radius = Math.max(look.letter ? 8 : 4, Math.min(this.room * 0.25, 9));
      drawMark(this.pen, this.place(mark.start, view).map((v) => v + inset), look, radius);
    }
  }

  drawRulers() {
    const { pen, unit, ground: { raster, bounds, small } } = this, [x, y] = this.pixel(bounds);
    const inset = raster.onCorners ? 0 : 0.5, look = { colour: COLOURS.faint, halo: true };
    const every = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000].find((n) => n * unit >= (small ? 16 : 34));
    const isDue = (label, at) => (Number.isNaN(Number(label)) ? at : label) % every === 0;
    const gap = this.showsValues && raster.onCorners ? 38 : 16;
    raster.columns.forEach((label, at) => {
      if (isDue(label, at)) write(pen, label, [x + (at + inset) * unit, Math.max(y - 20, 9)], look);
    });
    raster.rows.forEach((label, at) => {
      if (isDue(label, at)) write(pen, label, [Math.max(x - gap, 14), y + (at + inset) * unit], look);
    });
  }
}
