// The calendar: a Gantt chart of all lines.

const MOST_EMPTY_ROWS = 16;
const TRUCKS_HEIGHT = 16;

/** Tints that tell neighbouring runs apart. They repeat, so a bar also has its product's name. */
const TINTS = ["#8ccbf0", "#8fd9bf", "#c3b8f0", "#e9e69a", "#5fa8d8", "#b9dc8c", "#bfe9ec", "#93a9e6", "#5dbfb4", "#d9c6b0"];
const tintOf = ({ basis }, name) => TINTS[basis.products.findIndex(({ product }) => product === name) % TINTS.length];

function stretchTip(bar, frame) {
  const { line, start, end, amount: made, cost, earlier, over } = bar;
  return tip(
    (line.name ? `${line.name}: ` : "") + activityOf(bar, line),
    earlier && "In the previous schedule",
    over && "Before this event",
    `${frame.when(start)} to ${frame.calendar ? frame.when(end) : fixed(end, 2)} (${hours(end - start)})`,
    made > 0 && `Makes ${amount(made)}`,
    cost > 0 && `Control cost ${amount(cost)}`,
  );
}

/** A line's stretches in the previous schedule from this event on, in this schedule's hours. */
function stretchesLeft(previous, line) {
  const was = previous && linesOf(previous).find(({ name }) => name === line.name);
  if (!was) return [];
  const shift = line.window ? hourOf(line, was.timestamp) : 0;
  const now = line.basis.elapsedHours;
  return stretchesOf(was)
    .map((bar) => ({ ...bar, start: Math.max(now, bar.start + shift), end: bar.end + shift, earlier: true }))
    .filter((bar) => bar.end > bar.start && bar.kind !== "idle")
    .map(({ amount, ...bar }) => bar);
}

/** A line's stretches and stops, those of the previous schedule, and what it has been through. */
function barsOf(line, previous, trail, frame) {
  const over = trail
    .filter((stretch) => (stretch.line ?? null) === line.name)
    .map(({ kind, product, from, to }) => ({ kind, product, start: hourOf(line, from), end: hourOf(line, to), over: true }));
  const stops = downtimeOf(line).map(([start, end]) => ({ kind: "down", start, end }));
  return [...stops, ...over, ...stretchesLeft(previous, line), ...stretchesOf(line)]
    .filter((bar) => bar.end > frame.start && bar.start < frame.end)
    .map((bar) => ({ ...bar, line }));
}

/** A row for each line, or for each of its products. A stop is in every row of its line. */
function rowsOf(line, bars, byProduct) {
  if (!byProduct) return [{ line, name: line.name, bars }];
  const all = line.basis.products.map(({ product }) => product);
  const keepsEmpty = !line.name && all.length <= MOST_EMPTY_ROWS;
  return all
    .filter((product) => keepsEmpty || bars.some((bar) => bar.product === product))
    .map((product) => ({
      line,
      name: line.name ? `${line.name}: ${product}` : product,
      bars: bars.filter((bar) => bar.product === product || bar.kind === "down"),
    }));
}

/** The schedule's bars, thin beneath them the previous schedule's, and pale before the event the past. */
function drawGantt(schedule, previous, trail, frame, byProduct) {
  const rows = linesOf(schedule).flatMap((line) => rowsOf(line, barsOf(line, previous, trail, frame), byProduct));
  const bars = rows.flatMap((row, index) => row.bars.map((bar) => ({ ...bar, index })));
  const pitch = !byProduct ? (rows.length > 8 ? 36 : 52) : rows.length > MOST_EMPTY_ROWS ? 22 : rows.length > 8 ? 28 : 36;
  const thick = byProduct ? pitch / 2 - 1 : pitch - 20;
  const earlier = bars.some((bar) => bar.earlier);
  const top = 22 + (schedule.window?.noTrucks.length ? TRUCKS_HEIGHT : 0);
  showKeys(schedule, bars, byProduct);

  const renderItem = ({ dataIndex }, api) => {
    const bar = bars[dataIndex];
    const [x, middle] = api.coord([Math.max(bar.start, frame.start), bar.index]);
    const width = Math.max(2, api.coord([Math.min(bar.end, frame.end), 0])[0] - x);
    const y = middle - thick / 2 - (earlier ? 3 : 0);
    const box = (y, height, style, z2 = 1) => ({ type: "rect", z2, shape: { x, y, width, height }, style });
    const named = (shape, text) => {
      if (byProduct || width < Math.min(70, widthOf([text]) + 4)) return shape;
      const style = { fill: colour("ink"), align: "center", verticalAlign: "middle" };
      const label = caption(fitted(text, width - 4), { z2: 3, x: x + width / 2, y: y + thick / 2 }, style);
      return { type: "group", children: [shape, label] };
    };
    const tinted = !byProduct && bar.kind === "producing";
    if (bar.kind === "down") return named(box(middle - pitch / 2, pitch, { fill: colour("down"), opacity: bar.over ? 0.45 : 1 }, 0), "Stop");
    if (bar.earlier) {
      const fill = tinted ? tintOf(schedule, bar.product) : bar.kind === "producing" ? colour("previous") : "#d8dde3";
      return box(y + thick + 2, 5, { fill });
    }
    const opacity = bar.over ? 0.45 : 1;
    if (bar.kind === "idle") return box(y + thick / 2 - 1, 2, { fill: colour("previous"), opacity });
    if (!tinted) return box(y, thick, { fill: colour(bar.kind), opacity }, bar.kind === "producing" ? 1 : 2);
    return named(box(y, thick, { fill: tintOf(schedule, bar.product), stroke: "#fff", opacity }), bar.product);
  };

  // A window that has rolled on holds more hours than the previous one did.
  const compared = previous && (!schedule.window || schedule.window.dispatches.at(-1) === previous.window?.dispatches.at(-1));
  const hoursLabel = (_, index) => {
    const planned = rows[index].bars.filter((bar) => !bar.over);
    const now = hoursOf(planned.filter((bar) => !bar.earlier), "producing");
    const change = now - hoursOf(planned.filter((bar) => bar.earlier), "producing");
    const by = compared && Math.abs(change) >= 0.005 ? signed(change, hours) : "";
    return `{now|${now > 0 ? hours(now) : "–"}}{change|${by}}`;
  };

  const left = isSite(schedule) ? marginFor(rows.map(({ name }) => name)) : frame.left;
  const categories = { type: "category", data: rows.map((_, index) => index), inverse: true };
  draw(
    "gantt",
    {
      grid: grid({ left, right: frame.right, top, bottom: AXIS_HEIGHT }),
      graphic: [
        caption("Hours", { right: frame.right - 58, top: top - 16 }),
        caption(compared ? "Change" : "", { right: frame.right - 126, top: top - 16 }),
      ],
      xAxis: hourAxis(frame, true),
      yAxis: [
        axis({
          ...categories,
          splitLine: { show: true, lineStyle: { color: "#edf0f3" } },
          axisLabel: { interval: 0, color: colour("ink"), formatter: (_, index) => fitted(rows[index].name, left - 10) },
        }),
        axis({
          ...categories,
          axisLabel: {
            interval: 0,
            margin: 6,
            formatter: hoursLabel,
            rich: {
              now: { width: 52, align: "right", color: colour("ink") },
              change: { width: 68, align: "right", color: colour("quiet") },
            },
          },
        }),
      ],
      tooltip: { formatter: ({ dataIndex }) => stretchTip(bars[dataIndex], frame) },
      series: [
        { type: "custom", renderItem, encode: { x: [0, 1], y: 2 }, data: bars.map((bar) => [bar.start, bar.end, bar.index]) },
        past(frame, true, {}, top - 22),
        ...(schedule.window ? [calendarSeries(schedule, frame, rows)] : []),
      ],
    },
    top + pitch * rows.length + AXIS_HEIGHT,
  );
}

/** Shows the legend's entries for what is on the chart. */
function showKeys(schedule, bars, byProduct) {
  const has = (kind) => bars.some((bar) => bar.kind === kind && !bar.earlier);
  const keys = {
    cleaning: has("cleaning"),
    idle: has("idle"),
    down: has("down"),
    over: bars.some((bar) => bar.over),
    previous: bars.some((bar) => bar.earlier),
    frozen: linesOf(schedule).some((line) => frozenHours(line) > 0),
    dispatch: schedule.window,
  };
  for (const [key, shown] of Object.entries(keys)) byId(`${key}-key`).hidden = !shown;
  byId("trucks-key").hidden = !schedule.window?.noTrucks.length;
  byId("changing-word").textContent = schedule.window ? "Changeover" : "Transition";
  byId("calendar").classList.toggle("tinted", !byProduct);
}

/** Shades each row's frozen part, and marks the dispatches and the days without trucks along the top. */
function calendarSeries(schedule, frame, rows) {
  const { dispatches, noTrucks } = schedule.window;
  const renderItem = ({ coordSys: { y, height, width } }, api) => {
    const x = (hour) => api.coord([Math.max(frame.start, Math.min(hour, frame.end)), 0])[0];
    const area = (from, to, y, height, fill) => ({ type: "rect", shape: { x: x(from), y, width: x(to) - x(from), height }, style: { fill } });
    const pitch = height / rows.length;
    const frozen = rows.map(({ line }, index) => area(0, frozenHours(line), y + index * pitch, pitch, colour("frozen")));
    const mark = (time) => {
      const at = x(hourOf(schedule, time));
      return { type: "polygon", shape: { points: [[at - 4, y - 6], [at + 4, y - 6], [at, y]] }, style: { fill: colour("quiet") } };
    };
    const closed = daysWithoutTrucks(schedule, frame).flatMap(([from, to]) => [
      area(from, to, y - TRUCKS_HEIGHT, TRUCKS_HEIGHT - 1, colour("closed")),
      caption(x(to) - x(from) > 60 ? "No trucks" : "", { z2: 1, x: (x(from) + x(to)) / 2, y: y - TRUCKS_HEIGHT + 2 }, { align: "center" }),
    ]);
    const trucks = dispatches.length < width / 10 ? dispatches.filter((at) => !noTrucks.includes(at)) : [];
    return { type: "group", children: [...frozen, ...closed, ...trucks.map(mark)] };
  };
  return { type: "custom", renderItem, silent: true, z: 1, data: [[frame.end, 0]] };
}

/** The spans of hours, from midnight to midnight on the plant's clock, in which no truck leaves. */
function daysWithoutTrucks(schedule, { calendar }) {
  const spans = [];
  for (const hour of schedule.window.noTrucks.map((at) => hourOf(schedule, at))) {
    const [hh, mm] = calendar.clock(hour).split(":").map(Number);
    const midnight = hour - hh - mm / 60;
    // A day is an hour longer or shorter where the clocks change.
    if (midnight <= spans.at(-1)?.[1] + 1) spans.at(-1)[1] = midnight + 24;
    else spans.push([midnight, midnight + 24]);
  }
  return spans;
}
