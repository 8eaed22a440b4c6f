// Appended to a page, it acts as a user does and writes down what the page shows after each act.

async function drive(acts) {
  const controls = await ready, seen = [];
  const texts = (root, selector) => [...root.querySelectorAll(selector)].map((each) => each.textContent);
  for (const act of acts) {
    if (typeof act === "string") {
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key: act, bubbles: true }));
    } else if (act.wait) {
      await new Promise((resume) => setTimeout(resume, act.wait));
    } else if (act.slide) {
      Object.assign(document.querySelector("#slider"), { value: act.slide }).dispatchEvent(new Event("input"));
    } else {
      const { map } = controls.panels[0], { left, top } = map.canvas.getBoundingClientRect();
      const [x, y] = map.pixel(act.hover);
      map.canvas.dispatchEvent(new PointerEvent("pointermove", { clientX: left + x, clientY: top + y }));
    }
    seen.push([...document.querySelectorAll("section")].map((section, at) => ({
      title: document.querySelector("h1").textContent,
      sentence: texts(section, ".sentence")[0],
      open: [...section.querySelectorAll("tbody tr")].map((row) => texts(row, "td")),
      card: texts(section, ".card:not([hidden])")[0] ?? null,
      shows_current: showsCurrent(controls.panels[at]),
      colour: act.hover ? colourAt(controls.panels[at].map, act.hover) : null,
    })));
  }
  return seen;
}

function showsCurrent({ map, replay }) {
  const mark = replay.shownFigures.find(({ style }) => replay.styles[style][0] === "CURRENT");
  const [x, y] = mark ? map.place(mark.start) : [];
  return x > 0 && x < map.width && y > 0 && y < map.height;
}

function colourAt(map, place) {
  return [...map.pen.getImageData(...map.pixel(place), 1, 1).data.slice(0, 3)];
}

// Each page is in a frame of one browser, which is slow to start.
function report(number, acts) {
  drive(acts).catch((error) => error.stack).then((seen) => parent.postMessage([number, seen], "*"));
}
