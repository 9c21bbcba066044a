// Each line's run list: what its operators do, in order.

/** A line's stretches and stops by their start. Idle time is the gaps between them. */
function tasksOf(line) {
  const stops = downtimeOf(line).map(([start, end]) => ({ kind: "down", start, end }));
  return [...stretchesOf(line).filter(({ kind }) => kind !== "idle"), ...stops].sort((a, b) => a.start - b.start);
}

function runList(line, frame, tint) {
  const tasks = tasksOf(line);
  const runs = tasks.filter(({ kind }) => kind === "producing");
  const time = (hour) => (frame.calendar ? frame.when(hour) : fixed(hour, 2));
  const rows = tasks.map((task) => {
    const number = runs.indexOf(task) + 1;
    const swatch = element("i", "swatch");
    if (number && line.name) swatch.style.background = tint(task.product);
    return element(
      "tr",
      number ? "run" : "between",
      element("td", "number", number || ""),
      element("td", "words", line.name ? swatch : "", number ? task.product : activityOf(task, line)),
      element("td", "time", time(task.start)),
      element("td", "time", time(task.end)),
      element("td", "number", fixed(task.end - task.start, 2)),
      element("td", "number", number ? amount(task.amount) : ""),
    );
  });
  // The title is in the table's head, so that every printed page has it.
  const title = element(
    "th",
    "title",
    element("h2", "", line.name ?? "Run list"),
    element("span", "quiet", `${count(runs.length, "run")}, ${hours(hoursOf(runs, "producing"))} producing`),
    element("span", "quiet printed", `${lineName(line)}, event ${line.eventId}, ${frame.when(frame.now)} ${frame.calendar?.zone ?? ""}`),
  );
  title.colSpan = 6;
  const [start, end] = frame.calendar ? ["Start", "End"] : ["From hour", "To hour"];
  const headings = [["number", "Run"], ["", "Product"], ["", start], ["", end], ["number", "Hours"], ["number", "Amount"]];
  const head = element("tr", "", ...headings.map(([kind, text]) => element("th", kind, text)));
  const table = element("table", "", element("thead", "", element("tr", "", title), head), element("tbody", "", ...rows));
  return element("section", "card", element("div", "rows", table));
}

function showRuns(schedule, frame) {
  const scrolled = [...byId("runs").querySelectorAll(".rows")].map((list) => list.scrollTop);
  const lines = schedule.slots.length ? linesOf(schedule) : [];
  say("runs", ...lines.map((line) => runList(line, frame, (product) => tintOf(schedule, product))));
  byId("runs").querySelectorAll(".rows").forEach((list, index) => (list.scrollTop = scrolled[index] ?? 0));
}

function runsFigure(schedule) {
  if (!schedule.slots.length) return figure("Runs", "–", "Nothing is planned");
  const lines = linesOf(schedule);
  const stretches = lines.flatMap(stretchesOf);
  const many = (kind) => stretches.filter((stretch) => stretch.kind === kind).length;
  const taking = (kind, noun) => many(kind) > 0 && `${count(many(kind), noun)} (${hours(hoursOf(stretches, kind))})`;
  const note = [taking("changing", "changeover"), taking("cleaning", "cleaning")].filter(Boolean).join(", ");
  const value = fixed(many("producing"), 0) + (lines.length > 1 ? ` on ${lines.length} lines` : "");
  return figure("Runs", value, note || "No changeover");
}
