// The states and inputs over the horizon.

const MOST_CURVES = 6;
const READ = { symbolSize: 3.5, silent: true, z: 3, tooltip: { show: false } };
const ESTIMATED = { symbol: "none", silent: true, z: 4, tooltip: { show: false } };

/** A state's or an input's course: the pieces in transition, and those on a product. */
function courseOf(schedule, { name, role }) {
  const course = { changing: [], producing: [] };
  const isState = role === "state";
  if (!isState && role !== "input") return course;
  const gap = [null, null];
  let held;
  for (const { product, transition, startHour, hours } of campaignsOf(schedule)) {
    const basis = schedule.basis.products.find((candidate) => candidate.product === product);
    const level = (isState ? basis.steadyState : basis.inputs)[name];
    if (transition) {
      const values = (isState ? transition.states : transition.inputs)[name];
      const elements = isState ? values.length - 1 : values.length;
      const at = (k) => transition.startHour + (transition.hours * k) / elements;
      if (!isState && held !== undefined) course.changing.push([at(0), held]);
      values.forEach((value, k) => {
        course.changing.push([at(k), value]);
        if (!isState) course.changing.push([at(k + 1), value]);
      });
      if (!isState) course.changing.push([at(elements), level]);
      course.changing.push(gap);
    }
    course.producing.push([startHour, level], [startHour + hours, level], gap);
    held = level;
  }
  return course;
}

/** Draws each product's band, and names as many at the right as there is room for. */
function bandSeries(bands, frame) {
  const renderItem = ({ coordSys }, api) => {
    const y = (value) => api.coord([frame.end, value])[1];
    const labels = [];
    const children = [];
    for (const { product, level, low, high } of bands) {
      const height = Math.max(high > low ? 4 : 1, y(low) - y(high));
      const shape = { x: coordSys.x, y: y((low + high) / 2) - height / 2, width: coordSys.width, height };
      children.push({ type: "rect", shape, style: { fill: colour("band"), opacity: 0.7 } });
      const near = labels.find((label) => Math.abs(label.y - y(level)) < 13);
      if (near) near.names.push(product);
      else labels.push({ y: y(level), names: [product] });
    }
    for (const label of labels) {
      const x = coordSys.x + coordSys.width + 8;
      const [first, ...others] = label.names;
      const room = frame.right - 10;
      const more = others.length ? ` +${others.length}` : "";
      const all = label.names.join(", ");
      const text = widthOf([all]) <= room ? all : fitted(first, room - widthOf([more])) + more;
      children.push(caption(text, {}, { x, y: label.y, verticalAlign: "middle" }));
    }
    return { type: "group", children };
  };
  return { type: "custom", renderItem, silent: true, z: 1, data: [[frame.end, bands[0].level]] };
}

/** The range of an axis: a little beyond the values, and never of no height. */
function rangeOf(values) {
  const low = Math.min(...values);
  const high = Math.max(...values);
  const margin = (high - low || Math.abs(high) || 1) * 0.06;
  return { min: low - margin, max: high + margin };
}

function valueAt(course, hour) {
  for (const points of [course.changing, course.producing]) {
    for (let k = 1; k < points.length; k++) {
      const [[x0, y0], [x1, y1]] = [points[k - 1], points[k]];
      if (x0 !== null && x1 !== null && x0 <= hour && hour <= x1 && x1 > x0) {
        return y0 + ((y1 - y0) * (hour - x0)) / (x1 - x0);
      }
    }
  }
  return undefined;
}

/** A product's level of a state or an input, and the band that its grade allows. */
function bandOf(product, { name, role }, tolerances) {
  const isState = role === "state";
  const spec = product.spec ?? {};
  const levels = { state: product.steadyState, input: product.inputs }[role];
  const level = levels ? levels[name] : sum(entry(spec, name, [NaN])) / 2;
  const tolerance = isState && Object.keys(spec).length === 0 ? entry(tolerances, name, 0) : 0;
  const half = Number.isFinite(tolerance) ? tolerance : 0;
  const [low, high] = entry(spec, name, [level - half, level + half]);
  const bounded = (value) => (Number.isFinite(value) ? value : level);
  return { product: product.product, level, low: bounded(low), high: bounded(high) };
}

/** What a line with equations has panels for, each with the bands of the line's products. */
function panelsOf(line, readings) {
  // Many bands would fill a panel, so a large plant shows those that the schedule visits.
  const products = line.basis.products
    .filter(({ steadyState }) => Object.keys(steadyState).length > 0)
    .filter(({ product }, _, { length }) => length <= 6 || line.slots.some((s) => s.product === product));
  const own = readings.find(({ latest }) => line.name === null || latest.line === line.name);
  return [
    ...Object.keys(products[0].steadyState).map((name) => ({ name, role: "state" })),
    ...Object.keys(products[0].inputs).map((name) => ({ name, role: "input" })),
    ...(own?.traces ?? [])
      .filter(({ role }) => role === "output" || role === "parameter")
      .map(({ target, role }) => ({ name: target, role })),
  ].map((panel) => ({ ...panel, line, products, readings: own, of: line.name ? `${line.name}: ` : "" }));
}

/** A panel for each state and input, since their scales differ. Of many, the specified ones first. */
function drawCurves(schedule, readings, frame, all) {
  const lines = linesOf(schedule).filter((line) => line.slots.length && hasEquations(line));
  byId("curves-card").hidden = lines.length === 0;
  if (lines.length === 0) return;
  const every = lines.flatMap((line) => panelsOf(line, readings));
  const rank = ({ name, role, products }) =>
    products.some(({ spec }) => Object.hasOwn(spec ?? {}, name)) ? 0 : role === "state" ? 2 : 1;
  const first = [...every].sort((a, b) => rank(a) - rank(b)).slice(0, MOST_CURVES);
  const panels = every
    .filter((panel) => all || first.includes(panel))
    .map((panel) => ({ ...panel, course: courseOf(panel.line, panel) }))
    .map((panel) => ({ ...panel, trace: traceOf(panel.readings, panel.role, panel.name, schedule, frame) }));
  byId("read-key").hidden = !panels.some(({ trace }) => trace.read.length);
  byId("estimate-key").hidden = !panels.some(({ trace }) => trace.estimated.length);
  offerMore("more-curves", every.length, MOST_CURVES, all, "panels");
  const title = 30;
  const height = panels.length > 3 ? 84 : 104;
  const option = { grid: [], xAxis: [], yAxis: [], series: [], graphic: [] };

  panels.forEach(({ name, role, course, trace, products, of }, index) => {
    const on = { xAxisIndex: index, yAxisIndex: index };
    const top = title + index * (title + height);
    const bands = products
      .map((product) => bandOf(product, { name, role }, schedule.basis.tolerance))
      .filter((band) => Number.isFinite(band.level))
      .sort((a, b) => a.level - b.level);
    const values = [
      ...course.changing.map(([, value]) => value).filter((value) => value !== null),
      ...bands.flatMap((band) => [band.low, band.high]),
      // A spike would flatten everything else, so readings count only where nothing is estimated.
      ...(trace.estimated.length ? trace.estimated : trace.read).map(([, value]) => value),
    ];
    const line = (kind, width) => ({
      type: "line",
      ...on,
      data: course[kind],
      symbol: "none",
      silent: true,
      lineStyle: { color: colour(kind), width },
    });
    const hoursToPointAt = Array.from({ length: 401 }, (_, k) => [
      frame.now + ((frame.end - frame.now) * k) / 400,
      values[0] ?? 0,
    ]);

    option.grid.push(grid({ left: frame.left, right: frame.right, top, height }));
    option.graphic.push(
      caption(
        `${of}${role[0].toUpperCase()}${role.slice(1)} ${name}`,
        { left: frame.left, top: top - 17 },
        { fill: colour("ink") },
      ),
    );
    option.xAxis.push(hourAxis(frame, index === panels.length - 1, { gridIndex: index }));
    option.yAxis.push(
      axis({
        gridIndex: index,
        ...rangeOf(values.length ? values : [0]),
        splitNumber: 3,
        splitLine: { show: false },
        axisLabel: { showMinLabel: false, showMaxLabel: false, formatter: (v) => significant(v, 6) },
      }),
    );
    option.series.push(
      ...(bands.length ? [{ ...bandSeries(bands, frame), ...on }] : []),
      past(frame, false, on),
      line("changing", 2),
      line("producing", 3),
      { type: "scatter", ...on, data: trace.read, ...READ, itemStyle: { color: colour("previous") } },
      { type: "line", ...on, data: trace.estimated, ...ESTIMATED, lineStyle: { color: colour("estimate"), width: 1.5 } },
      { type: "line", ...on, data: hoursToPointAt, symbol: "none", lineStyle: { opacity: 0 } },
    );
  });

  option.axisPointer = { link: [{ xAxisIndex: "all" }] };
  option.tooltip = {
    trigger: "axis",
    formatter: ([{ axisValue: hour }]) =>
      tip(
        frame.when(hour),
        ...panels.map(({ name, course, of }) => {
          const value = valueAt(course, hour);
          return value !== undefined && `${of}${name}: ${significant(value, 5)}`;
        }),
      ),
  };
  draw("curves", option, panels.length * (title + height) + AXIS_HEIGHT);
}
