// The parts of the page that are text: the summary, the demand table and the lists.

function figure(label, value, note, title) {
  const size = value.length > 60 ? "longest" : value.length > 26 ? "long" : "";
  const card = element("div", `card ${size}`, element("dt", "", label));
  card.append(element("dd", "value", value), element("dd", "quiet", note));
  if (title) card.title = title;
  return card;
}

function profitFigure({ profit, breakdown, window }, previous) {
  const label = `Profit to the end of the ${window ? "window" : "horizon"}`;
  if (typeof profit !== "number") return figure(label, "–", "No schedule");
  if (Object.values(breakdown).every((money) => money === 0)) return null;
  const note =
    typeof previous?.profit === "number" && !window
      ? `${signed(profit - previous.profit, amount)} on the previous one`
      : `From sales of ${amount(breakdown.sales)}`;
  const parts = [
    `Sales ${amount(breakdown.sales)}`,
    `Operating cost ${amount(breakdown.operatingCost)}`,
    `Inventory cost ${amount(breakdown.inventoryCost)}`,
    `Changeover cost ${amount(breakdown.changeoverCost)}`,
    `Transition cost ${amount(breakdown.transitionCost)}`,
    ...(window
      ? [
          `Idle cost ${amount(breakdown.idleCost)}`,
          `Cost of lateness ${amount(breakdown.lateCost)}`,
          `Value of the surplus ${amount(breakdown.surplusValue)}`,
        ]
      : []),
  ];
  if (breakdown.sales === 0 && profit < 0) {
    return figure(label.replace("Profit", "Cost"), amount(-profit), "With no income from sales", parts.join("\n"));
  }
  return figure(label, amount(profit), note, parts.join("\n"));
}

function sequenceFigure(schedule, previous) {
  const [now, before] = [sequenceOf(schedule), sequenceOf(previous)];
  let note = before ? `Was ${before}` : "The previous event had no schedule";
  if (!previous) note = "No previous schedule";
  else if (now && now === before) note = "Unchanged";
  return figure("Sequence", now || "–", note);
}

function hoursFigure(schedule) {
  const stretches = stretchesOf(schedule);
  const left = schedule.basis.horizonHours - schedule.basis.elapsedHours;
  const idle = hoursOf(stretches, "idle");
  const note =
    `${hours(hoursOf(stretches, "producing"))} producing, ` +
    `${hours(hoursOf(stretches, "changing"))} in transition` +
    (idle > 0 ? `, ${hours(idle)} idle` : "");
  return figure("Time left", hours(left), stretches.length ? note : "Nothing is planned");
}

function solveText(schedule) {
  const { micros, initialCuts, chosenBy, iterations } = schedule.solve;
  const cuts = `, with ${count(initialCuts, "cut")} (${chooser(chosenBy)}) and ${count(iterations, "iteration")}`;
  return `Solved in ${duration(micros)}${linesOf(schedule).some(hasEquations) ? cuts : ""}`;
}

function showSummary(schedule, previous, frame) {
  const { status, reason, basis, window } = schedule;
  byId("title").textContent = lineName(schedule);
  byId("status").replaceChildren(statusBadge(status));
  const when = window
    ? `${frame.when(0)} to ${frame.when(frame.end)}, ${frame.calendar.zone}`
    : `${timeIn(DATE, schedule.timestamp)} · ` +
      `hour ${fixed(basis.elapsedHours, 2)} of ${significant(basis.horizonHours, 6)}` +
      (previous ? ` · previous event at hour ${fixed(previous.basis.elapsedHours, 2)}` : "");
  const from = Object.hasOwn(window?.lines ?? {}, schedule.line) ? ` from ${schedule.line}` : "";
  byId("subtitle").textContent = `Event ${schedule.eventId}${from} · ${when}`;
  say("change", schedule.change?.description);
  const { word, tone } = STATUSES[status];
  // The line is always there, so that a shortfall does not move the page under the pointer.
  const why = reason ?? `${window ? "No" : "All demand is met, and no"} other schedule earns notably more.`;
  say("reason", element("strong", "", `${word}:`), ` ${why}`);
  byId("reason").className = `notice ${tone}`;
  const profit = profitFigure(schedule, previous);
  const figures = window
    ? [ordersFigure(schedule), runsFigure(schedule), profit]
    : [profit, sequenceFigure(schedule, previous), hoursFigure(schedule)];
  say("figures", ...figures);
}

/** Each bar is scaled to its product's demand. One that ends in a point goes on beyond the scale. */
function coverBar(demand, amounts) {
  const DEMAND_AT = 70;
  const bar = element("div");
  const scale = demand > 0 ? DEMAND_AT / demand : 101 / sum(Object.values(amounts));
  let room = 100;
  for (const [kind, value] of Object.entries(amounts)) {
    if (!(value > 0) || room <= 0) continue;
    const part = element("span", value * scale > room ? `${kind} beyond` : kind);
    part.style.width = `${Math.min(room, Math.max(1, value * scale))}%`;
    room -= value * scale;
    bar.append(part);
  }
  if (demand > 0) bar.append(element("span", "due"));
  return bar;
}

function showDemand({ basis, slots, shortfall }) {
  const rows = basis.products.map(({ product, demand, inventory }) => {
    const planned = sum(slots.filter((slot) => slot.product === product).map((slot) => slot.amount));
    const missing = entry(shortfall, product, slots.length ? 0 : Math.max(0, demand - inventory));
    return element(
      "tr",
      missing > 0 ? "short" : "",
      element("td", "", element("div", "name", product)),
      element("td", "cover", coverBar(demand, { stock: inventory, producing: planned, missing })),
      ...[demand, inventory, planned, missing].map((value) =>
        element("td", "number", value > 1e-9 ? amount(value) : "–"),
      ),
    );
  });
  byId("demand-rows").replaceChildren(...rows);
}

function markCurrent(list, key) {
  for (const node of list.children) node.setAttribute("aria-current", node.dataset.key === key);
}

function showLines(lines, shown, follow) {
  syncList(byId("lines"), lines, lineKey, (line) => {
    const button = element("button", "", element("span"), clipped(lineName(line)));
    button.onclick = () => follow(lineKey(line));
    return button;
  });
  lines.forEach((line, index) => {
    const sign = byId("lines").children[index].firstChild;
    if (sign.title !== STATUSES[line.status].word) sign.replaceWith(statusBadge(line.status, false));
  });
  markCurrent(byId("lines"), shown);
}

function showEvents(events, manyLines, shownId, open) {
  const dated = events.some((event) => !isToday(event.timestamp));
  byId("events-card").classList.toggle("dated", dated);
  const manyPlants = events.some((event) => event.plant !== events[0].plant);
  const form = `${dated} ${manyLines} ${manyPlants} `;
  syncList(byId("events"), events, (event) => form + event.id, (event) => {
    const row = element(
      "button",
      "",
      element("span", "quiet clip", shortTime(event.timestamp)),
      clipped(manyLines ? `${manyPlants ? lineName(event) : event.line} · ${event.eventId}` : event.eventId),
      statusBadge(event.status),
      element("span", "number", typeof event.profit === "number" ? amount(event.profit) : "–"),
    );
    row.onclick = () => open(event.id);
    return row;
  });
  markCurrent(byId("events"), form + shownId);
}

function showLetters({ deadLetters, deadLetterCount }) {
  const all = deadLetters.length === deadLetterCount;
  byId("letters-note").textContent =
    deadLetterCount === 0
      ? "None"
      : `${count(deadLetterCount, "refused event")}${all ? "" : `, the latest ${deadLetters.length} shown`}`;
  syncList(byId("letters"), deadLetters, (letter) => letter.id, ({ time, key, cause }) =>
    element(
      "div",
      "",
      element("span", "quiet", shortTime(time)),
      clipped(key || "No key"),
      element("span", "", cause),
    ),
  );
}
