// Decides what is on show, and keeps it up to date. A report has its data in the page instead.

const report = JSON.parse(byId("report")?.textContent ?? "null");
const POLL_MILLIS = 700;
const PATIENCE_MILLIS = 5000;
const ANSWER_MILLIS = 20000;

const view = {
  overview: null,
  /** The key of the line that is followed. */
  line: null,
  /** The id of a schedule that the reader opened, which new ones do not replace. */
  held: null,
  /** The form's last event: its id, and when it was sent. */
  awaited: null,
  /** The id of the schedule that answered the form. */
  answer: null,
  /** The schedule on show: its id, the schedule, the previous one, and the line's trail and readings. */
  shown: null,
  /** The buttons with which the reader asked for every panel. */
  whole: new Set(),
  lostSince: null,
};

async function get(path) {
  const response = await fetch(path, { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
  if (response.status === 404) return null;
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response.json();
}

const fetchSchedule = (id) => (report ? report.details[id] : get(`api/schedules/${id}`));

function wantedId() {
  const { lines, events } = view.overview;
  const answer = events.find((event) => event.eventId === view.awaited?.eventId);
  if (answer) {
    Object.assign(view, { held: answer.id, line: lineKey(answer), answer: answer.id, awaited: null });
  }
  const line = lines.find((candidate) => lineKey(candidate) === view.line) ?? lines[0];
  if (line) view.line = lineKey(line);
  return view.held ?? line?.id;
}

/** Loads the schedule that should be on show, and draws the page. */
async function update() {
  const id = wantedId();
  if (id === undefined) {
    view.shown = null;
  } else if (id !== view.shown?.id) {
    const detail = await fetchSchedule(id);
    if (id !== wantedId()) return;
    if (detail) {
      const sameLine = view.shown && lineKey(view.shown.schedule) === lineKey(detail.schedule);
      view.shown = { id, ...detail, readings: sameLine ? view.shown.readings : [] };
      showSchedule();
    } else if (view.held) {
      view.held = null;
    }
  }
  await updateReadings();
  showOverview();
}

/** Loads the readings of the line on show, if there are newer ones, and draws them. */
async function updateReadings() {
  const { shown } = view;
  const lines = (shown && view.overview.readings?.filter((line) => covers(shown.schedule, line))) ?? [];
  const version = JSON.stringify(lines);
  if (lines.length === 0 || version === shown.readingsVersion) return;
  const readings = (await get(`api/readings/${shown.id}`))?.lines ?? [];
  Object.assign(shown, { readings, readingsVersion: version });
  if (shown === view.shown) showSchedule();
}

function choose(choice) {
  Object.assign(view, { awaited: null }, choice);
  update().catch(lose);
}

function openEvent(id) {
  const event = view.overview.events.find((candidate) => candidate.id === id);
  if (event) choose({ held: id, line: lineKey(event) });
}

function showParts() {
  for (const id of ["summary", "plan", "solver"]) byId(id).hidden = !view.shown;
  byId("empty").hidden = Boolean(view.shown);
  byId("events-card").hidden = report?.overview.events.length === 1;
}

function showSchedule() {
  const { schedule, previous, trail = [], readings } = view.shown;
  const { window } = schedule;
  showParts();
  byId("plan").className = window ? "book" : "";
  byId("demand-card").hidden = Boolean(window);
  byId("orders-card").hidden = !window;
  const byProduct = !isSite(schedule) || view.whole.has("more-rows");
  byId("more-rows").hidden = !isSite(schedule);
  byId("more-rows").textContent = byProduct ? "A row for each line" : "A row for each product";
  const frame = frameOf(schedule, trail);
  showSummary(schedule, previous, frame);
  drawGantt(schedule, previous, trail, frame, byProduct);
  showRuns(schedule, frame);
  if (window) showOrders(schedule, frame, view.whole.has("more-orders"));
  else showDemand(schedule);
  showReadings(readings);
  showStock(schedule, frame, view.whole.has("more-stock"));
  drawCurves(schedule, readings, frame, view.whole.has("more-curves"));
}

/** Fills the folded part on the solver. A chart can be drawn only once it is open. */
function showSolver() {
  const { id, schedule } = view.shown;
  const solves = view.overview.events.filter((event) => event.plant === schedule.plant).reverse();
  byId("solve").textContent = solveText(schedule);
  byId("solves-card").hidden = solves.length === 0;
  byId("solves-note").textContent = `The last ${count(solves.length, "event")} of ${schedule.plant}`;
  byId("bounds-card").hidden = !schedule.solve.progress.some(({ bound }) => known(bound));
  if (!byId("solver").open) return;
  if (solves.length) drawSolves(solves, id, openEvent, linesOf(schedule).some(hasEquations));
  if (!byId("bounds-card").hidden) drawBounds(schedule);
}

function showOverview() {
  const { overview, shown } = view;
  showParts();
  showLines(overview.lines, view.line, (line) => choose({ line, held: null }));
  showEvents(overview.events, overview.lines.length > 1, shown?.id, openEvent);
  showLetters(overview);
  showAlerts(overview.readings ?? []);
  showLimits();
  byId("letters-card").hidden = Boolean(report);
  byId("open-form").hidden = !overview.form;
  showMishaps(overview.mishaps ?? [], (mishap) =>
    choose({ line: lineKey(view.overview.lines.find((line) => covers(line, mishap)) ?? mishap), held: null }),
  );
  byId("held").hidden = Boolean(report) || !(view.held || view.awaited);
  if (!shown) return;
  byId("held-text").textContent = heldText();
  showSolver();
}

function heldText() {
  if (!view.awaited) {
    return view.held === view.answer ? "The answer to your disturbance" : "Holding this event";
  }
  return Date.now() - view.awaited.at < ANSWER_MILLIS
    ? "Sent. Waiting for the schedule…"
    : "No schedule came. See the dead letters below.";
}

function showLimits() {
  const { events, scheduleCount, linesDropped, unreadable } = view.overview;
  say(
    "limits",
    report &&
      events.length < scheduleCount &&
      `This report holds the last ${fixed(events.length, 0)} of ${count(scheduleCount, "schedule")}. `,
    linesDropped && "There are more lines than this page keeps; the longest quiet are left out. ",
    unreadable,
  );
}

function showConnection() {
  const { problem, loading } = view.overview ?? { loading: true };
  const lost = view.lostSince
    ? `The dashboard's server has not answered since ${shortTime(view.lostSince)}.`
    : problem;
  const [state, text] = lost ? ["lost", "Disconnected"] : loading ? ["", "Loading…"] : ["live", "Live"];
  byId("connection").className = report ? "" : state;
  if (byId("connection").textContent !== text) byId("connection").textContent = report ? "Report" : text;
  const warning = lost ? `${lost} What is shown may be out of date. Trying again.` : "";
  if (byId("problem").textContent !== warning) say("problem", warning);
  byId("empty-title").textContent = loading && !lost ? "Reading the topics…" : "No schedules yet";
  byId("empty-text").textContent = report
    ? "No event was answered."
    : "A line appears here as soon as one of its disturbances is answered.";
}

function lose(error) {
  if (!view.lostSince) console.warn(error);
  view.lostSince ??= Date.now();
  showConnection();
}

async function poll() {
  try {
    const overview = await get("api/overview");
    const changed = JSON.stringify(overview) !== JSON.stringify(view.overview);
    view.overview = overview;
    if (changed || view.awaited || view.lostSince) await update();
    view.lostSince = null;
    showConnection();
  } catch (error) {
    lose(error);
  }
  setTimeout(poll, POLL_MILLIS);
}

for (const id of ["more-rows", "more-orders", "more-stock", "more-curves"]) {
  byId(id).onclick = () => {
    if (!view.whole.delete(id)) view.whole.add(id);
    showSchedule();
  };
}

function listOrders(all = view.whole.has("more-orders")) {
  const { schedule, trail = [] } = view.shown ?? {};
  if (schedule?.window) showOrders(schedule, frameOf(schedule, trail), all);
}

byId("orders-filter").oninput = byId("orders-late").onchange = window.onafterprint = () => listOrders();
window.onbeforeprint = () => listOrders(true);
byId("solver").ontoggle = showSolver;
byId("print").onclick = () => print();
byId("follow").onclick = () => choose({ held: null });
byId("open-form").onclick = () =>
  openForm(view.overview.form, view.shown?.schedule, (eventId) =>
    choose({ awaited: { eventId, at: Date.now() } }),
  );

let drawnWidth = document.body.clientWidth;
new ResizeObserver(() => {
  if (document.body.clientWidth === drawnWidth) return;
  drawnWidth = document.body.clientWidth;
  requestAnimationFrame(() => {
    if (view.shown) showSchedule();
    if (view.overview) showOverview();
  });
}).observe(document.body);

view.overview = report?.overview ?? null;
showParts();
showConnection();
showOrderReading(report?.orderReading ?? []);
if (report) update();
else poll();
