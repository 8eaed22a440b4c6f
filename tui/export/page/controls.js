// Handles the keys, the buttons and the slider. Two runs share one step number, and the shorter
// run stays at its last step.

const SPEEDS = [1, 2, 4, 8, 15, 30, 60, 125, 250, 500, 1000, 5000];
const COLOURINGS = ["state", "g", "h", "f"];
const ALIASES = { ArrowRight: "n", ArrowLeft: "b", ArrowDown: "N", ArrowUp: "B", End: "e", Home: "r", "=": "+" };

class Controls {
  constructor(runs) {
    const main = document.querySelector("main");
    main.replaceChildren();
    main.classList.toggle("pair", runs.length > 1);
    this.replays = runs.map((run) => new Replay(run));
    this.panels = this.replays.map((replay) => new Panel(replay, main));
    this.lastStep = Math.max(...this.replays.map((replay) => replay.lastStep));
    // The initial speed is chosen so that a long run plays in roughly ten to twenty seconds.
    this.speed = Math.max(2, SPEEDS.findLastIndex((speed) => speed <= this.lastStep / 10));
    this.colouring = 0;
    this.frame = null;
    this.slider = Object.assign(document.querySelector("#slider"), { max: this.lastStep });
    if (!runs[0].bySuccessor) {
      document.querySelector("#successors").hidden = true;
      document.querySelector("#successor-keys").textContent = "Too long a run to go by successors.";
    }
    this.listen();
    this.draw();
  }

  get step() { return Math.max(...this.replays.map((replay) => replay.step)); }

  listen() {
    DARK_MODE.onchange = () => {
      readPalette();
      for (const { map } of this.panels) map.bitmapCache = null;
      this.draw();
    };
    this.slider.oninput = () => {
      this.seek(this.slider.valueAsNumber);
      this.draw();
    };
    for (const button of document.querySelectorAll("button")) {
      button.onclick = () => this.press(button.dataset.key);
    }
    document.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (this.press(ALIASES[event.key] ?? event.key)) event.preventDefault();
    };
  }

  press(key) {
    const zoom = (factor) => this.panels.forEach(({ map }) => map.zoomOnSearch(factor));
    const action = {
      n: () => this.seek(this.step + (this.replays.some((replay) => replay.midStep) ? 0 : 1)),
      b: () => this.seek(this.step - 1),
      N: () => this.nudge(1),
      B: () => this.nudge(-1),
      e: () => this.seek(this.lastStep),
      r: () => this.seek(0),
      " ": () => (this.frame === null ? this.play() : this.pause()),
      "+": () => (this.speed = Math.min(this.speed + 1, SPEEDS.length - 1)),
      "-": () => (this.speed = Math.max(this.speed - 1, 0)),
      v: () => (this.colouring = (this.colouring + 1) % COLOURINGS.length),
      z: () => zoom(1.5),
      Z: () => zoom(1 / 1.5),
      0: () => this.panels.forEach(({ map }) => map.fit()),
    }[key];
    if (!action) return false;
    action();
    this.draw();
    return true;
  }

  seek(step) {
    this.pause();
    this.replays.forEach((replay) => replay.seek(step));
  }

  // Moves by one successor of the first run, or of the second once the first has ended.
  nudge(direction) {
    this.pause();
    const [first, second] = this.replays;
    if (second && (second.step > first.step || (first.atEnd && direction > 0))) {
      second.nudge(direction);
    } else {
      first.nudge(direction);
      second?.seek(first.step);
    }
    this.replays.forEach((replay) => replay.showAsSuccessor());
  }

  // The position follows the clock, so slow drawing skips frames instead of slowing playback.
  play() {
    let position = this.step === this.lastStep ? 0 : this.step + 1, before = performance.now(), shown = -1;
    const tick = () => {
      const now = performance.now();
      position += ((now - before) / 1000) * SPEEDS[this.speed];
      before = now;
      this.frame = position < this.lastStep ? setTimeout(tick, 16) : null;
      if (shown === Math.floor(position)) return;
      shown = Math.floor(position);
      this.replays.forEach((replay) => replay.seek(shown));
      this.draw();
    };
    tick();
  }

  pause() {
    clearTimeout(this.frame);
    this.frame = null;
  }

  draw() {
    this.slider.value = this.step;
    document.querySelector("#play").textContent = this.frame === null ? "Play" : "Pause";
    document.querySelector("#speed").textContent = `${SPEEDS[this.speed].toLocaleString("en")}/s`;
    document.querySelector("#colouring").textContent = `Colour: ${COLOURINGS[this.colouring]}`;
    for (const panel of this.panels) {
      panel.colouring = COLOURINGS[this.colouring];
      panel.draw();
    }
  }
}

const ready = unpack(document.querySelector("#runs").textContent).then((runs) => new Controls(runs));
