// What a line's tags read, beside what the estimator makes of them.

const MOST_ALERTS = 5;

/** Warns of each line that is silent, has stale tags or a model that is clearly off, whether it has a schedule or not. */
function showAlerts(lines) {
  const alerts = lines.flatMap((line) =>
    line.silentSince
      ? [`${lineName(line)} is silent: no reading has come since ${shortTime(line.silentSince)}.`]
      : line.stale.map(({ tag, staleSince }) => `${lineName(line)}: ${tag} is stale since ${shortTime(staleSince)}.`),
  );
  sayAll("alerts", alerts);
  const misfits = lines.flatMap((line) =>
    line.off.map(({ tag, modelError }) => `${lineName(line)}: the model misses ${tag} by ${significant(modelError, 2)}.`),
  );
  sayAll("misfits", misfits, "Fit the plant file to a historian's export with “precut fit”.");
}

function sayAll(id, sentences, advice) {
  const more = sentences.length - MOST_ALERTS;
  const parts = [...sentences.slice(0, MOST_ALERTS), more > 0 && `And ${more} more.`, sentences.length > 0 && advice];
  const text = parts.filter(Boolean).join(" ");
  if (byId(id).textContent !== text) say(id, text);
}

/** Lists the tags of the lines on show. */
function showReadings(readings) {
  byId("readings-card").hidden = readings.length === 0;
  const lines = readings.map(({ latest }) => latest);
  const tags = lines.flatMap(({ line, tags }) => tags.map((tag) => ({ ...tag, of: lines.length > 1 ? `${line}: ` : "" })));
  const timestamp = lines.map((line) => line.timestamp).filter(Boolean).sort().at(-1);
  const late = sum(lines.map((line) => line.late));
  const value = (number) => (typeof number === "number" ? significant(number, 4) : "–");
  const condition = ({ tag, staleSince, modelOff, spikes }) =>
    staleSince ? "▲ Stale" : modelOff ? "Model off" : !tag ? "No sensor" : spikes > 0 ? count(spikes, "spike") : "✓";
  const rows = tags
    .sort((a, b) => Boolean(b.staleSince) - Boolean(a.staleSince))
    .map((tag) => {
      const spread = tag.deviation > 0 ? ` ± ${significant(tag.deviation, 1)}` : "";
      const row = element(
        "div",
        tag.staleSince ? "late" : "",
        element("span", "words", tag.of + (tag.tag ?? "–")),
        Object.assign(clipped(tag.target), { title: `${tag.role} ${tag.target}` }),
        element("span", "number", value(tag.reading)),
        element("span", "number clip", value(tag.estimate) + spread),
        element("span", "fate clip", condition(tag)),
      );
      if (tag.staleSince) row.title = `Stale since ${timeIn(DATE, tag.staleSince)}`;
      return row;
    });
  byId("readings").replaceChildren(...rows);
  byId("readings-note").textContent =
    (timestamp ? `At ${shortTime(timestamp)}` : "None yet") + (late > 0 ? `, ${fixed(late, 0)} came late` : "");
}

/** Returns the readings and the estimate of one thing within a frame, as points of a schedule's hours. */
function traceOf(readings, role, name, schedule, frame) {
  const index = readings?.traces.findIndex((trace) => trace.role === role && trace.target === name) ?? -1;
  const points = (values) =>
    values
      .map((value, k) => [hourOf(schedule, readings.times[k]), value])
      .filter(([hour, value]) => typeof value === "number" && hour >= frame.start && hour <= frame.end);
  if (index < 0) return { read: [], estimated: [] };
  return { read: points(readings.traces[index].readings), estimated: points(readings.traces[index].estimates) };
}
