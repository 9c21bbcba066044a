// The axis of time that the Gantt chart and the charts beneath it share. It counts hours as the
// schedule does, and for an order book shows them as the plant's calendar.

const HOUR_STEPS = [0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 168];
const AXIS_HEIGHT = 42;
const HOUR_MILLIS = 3_600_000;

/** The hour of an instant, as a schedule counts them. */
const hourOf = (schedule, time) =>
  schedule.basis.elapsedHours + (Date.parse(time) - Date.parse(schedule.timestamp)) / HOUR_MILLIS;

/** Formats a schedule's hours on the plant's clock. */
function calendarOf(schedule) {
  const format = (options) => {
    try {
      return timeFormat({ ...options, timeZone: schedule.window.zone ?? "UTC" });
    } catch {
      return timeFormat({ ...options, timeZone: "UTC" });
    }
  };
  const start = Date.parse(schedule.timestamp);
  const by = (options) => {
    const chosen = format(options);
    return (hour) => timeIn(chosen, Math.round(start / 60_000 + hour * 60) * 60_000).replaceAll(",", "");
  };
  const day = { weekday: "short", day: "numeric", month: "short" };
  const clock = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" };
  const zone = format({}).resolvedOptions().timeZone;
  return { day: by(day), clock: by(clock), moment: by({ ...day, ...clock }), zone };
}

/** The hours at which the plant's clock shows a multiple of the step, or every so many midnights. */
function calendarTicks(schedule, { start, end, step, calendar }) {
  const grain = Math.min(step, 0.25);
  const offset = (Date.parse(schedule.timestamp) / HOUR_MILLIS) % grain;
  const ticks = [];
  for (let hour = Math.ceil(start / grain) * grain - offset; hour <= end; ) {
    const [hh, mm] = calendar.clock(hour).split(":").map(Number);
    const beyond = (hh + mm / 60) % Math.min(step, 24);
    if (Number.isNaN(beyond)) break;
    if (beyond === 0 && hour >= start) ticks.push(hour);
    // An hour short of the next tick, in case the clocks change before it.
    const next = beyond === 0 ? step : Math.min(step, 24) - beyond;
    hour += Math.max(grain, next - 1);
  }
  return ticks;
}

const marginFor = (names) => Math.max(60, Math.min(widthOf(names) + 16, byId("gantt").clientWidth / 5));

/** The margins and the hours that the charts use. Late in a horizon, most of the past is left out. */
function frameOf(schedule, trail) {
  const { basis, window } = schedule;
  const now = basis.elapsedHours;
  const end = window ? hourOf(schedule, window.dispatches.at(-1)) : basis.horizonHours;
  const width = byId("gantt").clientWidth;
  let from = end - now < end / 3 ? Math.max(0, now - Math.max((end - now) / 4, end / 96)) : 0;
  if (window) from = trail.length ? Math.max(hourOf(schedule, trail[0].from), -end / 3) : 0;
  const least = (end - from) / (window ? Math.max(3, width / 120) : width < 560 ? 4 : 9);
  const step = HOUR_STEPS.find((hours) => hours >= least) ?? 168 * Math.ceil(least / 168);
  const left = marginFor(basis.products.map((product) => product.product));
  const frame = { now, end, step, left, right: Math.max(128, left) };
  if (!window) {
    return { ...frame, start: Math.floor(from / step) * step, when: (hour) => `Hour ${fixed(hour, 2)}` };
  }
  const calendar = calendarOf(schedule);
  const dated = { ...frame, start: from, calendar, when: calendar.moment };
  return { ...dated, ticks: calendarTicks(schedule, dated) };
}

function hourAxis(frame, labelled, more) {
  const { calendar, ticks } = frame;
  const onCalendar = (hour) => (calendar.clock(hour) === "00:00" ? calendar.day : calendar.clock)(hour);
  const name = calendar ? `Time in ${calendar.zone}` : "Hours from the start of the horizon";
  return axis({
    type: "value",
    min: frame.start,
    max: frame.end,
    name: labelled ? name : "",
    nameLocation: "middle",
    nameGap: 26,
    ...(calendar ? { axisTick: { show: false, customValues: ticks } } : { interval: frame.step }),
    axisLabel: {
      show: labelled,
      customValues: ticks,
      // A day's name stands over that day, and not astride its midnight.
      ...(calendar && { align: "left" }),
      formatter: calendar ? onCalendar : (hour) => significant(hour, 6),
    },
    ...more,
  });
}

/** Shades the hours before the event. */
const past = (frame, label, more, raised = 0) => ({
  type: "line",
  data: [],
  silent: true,
  markArea: {
    silent: true,
    z: 0,
    itemStyle: { color: "rgba(91, 104, 117, 0.06)" },
    data: [[{ xAxis: frame.start }, { xAxis: frame.now }]],
  },
  markLine: {
    silent: true,
    symbol: "none",
    precision: 6,
    lineStyle: { color: colour("ink"), type: "solid", width: 1 },
    label: {
      show: label,
      formatter: () => "Event",
      position: "start",
      distance: 5 + raised,
      align: frame.end - frame.now < (frame.end - frame.start) / 20 ? "right" : "center",
      color: colour("ink"),
    },
    data: [{ xAxis: frame.now }],
  },
  ...more,
});

const downtimeOf = (schedule) =>
  (schedule?.window?.downtime ?? []).map(({ from, to }) => [hourOf(schedule, from), hourOf(schedule, to)]);

const frozenHours = (schedule) =>
  schedule.window?.frozenUntil ? hourOf(schedule, schedule.window.frozenUntil) : 0;
