// How the solver is doing: over recent events, and within one solve.

/** Solve time above the chosen number of cuts, for events from the oldest to the newest. */
function drawSolves(events, shownId, open, hasCuts) {
  const changes = events
    .map((event, index) => ({ index, chosenBy: event.chosenBy }))
    .filter(({ index, chosenBy }) => hasCuts && (index === 0 || chosenBy !== events[index - 1].chosenBy));
  const place = { left: 60, right: 28 };
  const perEvent = (byId("solves").clientWidth - place.left - place.right) / events.length;
  // Every change gets a line. It gets a name if that ends before the next name starts.
  let nextName = Infinity;
  const marks = changes.reverse().map(({ index, chosenBy }) => {
    const width = widthOf([chooser(chosenBy)]);
    const atEnd = (events.length - index - 0.5) * perEvent + place.right < width + 4;
    const start = (index + 0.5) * perEvent - (atEnd ? width : 0);
    const show = start + width + 8 < nextName;
    if (show) nextName = start;
    const align = atEnd ? "right" : "left";
    return { xAxis: index, label: { show, align, formatter: () => chooser(chosenBy) } };
  });
  const points = (value) =>
    events.map((event) => ({
      value: value(event),
      ...(event.id === shownId && {
        symbolSize: 10,
        itemStyle: { color: "#fff", borderColor: colour("ink"), borderWidth: 2, opacity: 1 },
      }),
    }));
  const dots = {
    type: "scatter",
    symbolSize: events.length > 120 ? 4 : 6,
    itemStyle: { color: colour("producing") },
  };
  const times = (more, show) =>
    axis({
      type: "category",
      data: events.map((_, index) => index),
      splitLine: { show: false },
      axisLabel: {
        show,
        margin: 12,
        interval: Math.ceil((widthOf([shortTime(events[0].timestamp)]) + 40) / perEvent) - 1,
        formatter: (index) => shortTime(events[index].timestamp),
      },
      ...more,
    });

  const panels = (...both) => both.slice(0, hasCuts ? 2 : 1);
  const chart = draw("solves", {
    grid: panels(grid({ ...place, top: 24, height: hasCuts ? 126 : 218 }), grid({ ...place, top: 188, height: 54 })),
    graphic: [caption(hasCuts ? "Initial cuts" : "", { left: place.left, top: 168 }, { fill: colour("ink") })],
    xAxis: panels(times({}, !hasCuts), times({ gridIndex: 1 }, true)),
    yAxis: panels(
      axis({ type: "log", axisLabel: { formatter: duration } }),
      axis({ gridIndex: 1, min: 0, max: 50, interval: 25 }),
    ),
    axisPointer: { link: [{ xAxisIndex: "all" }] },
    tooltip: {
      trigger: "axis",
      formatter: ([{ dataIndex }]) => {
        const event = events[dataIndex];
        return tip(
          event.eventId,
          `${event.line}, ${shortTime(event.timestamp)}`,
          `Solved in ${duration(event.micros)}`,
          hasCuts && `${count(event.initialCuts, "initial cut")} (${chooser(event.chosenBy)})`,
        );
      },
    },
    series: panels(
      {
        ...dots,
        data: points((event) => Math.max(1, event.micros)),
        markLine: {
          silent: true,
          symbol: "none",
          lineStyle: { color: colour("quiet"), type: "dashed" },
          label: { color: colour("ink") },
          data: marks,
        },
      },
      { ...dots, xAxisIndex: 1, yAxisIndex: 1, data: points((event) => event.initialCuts) },
    ),
  });
  chart.off("click");
  chart.on("click", ({ dataIndex }) => open(events[dataIndex].id));
}

const known = (value) => typeof value === "number";

/** The master's upper bound coming down to meet the best schedule's profit. */
function drawBounds({ solve: { progress } }) {
  const values = progress.flatMap(({ profit, bound }) => [profit, bound]).filter(known);
  if (values.length === 0) return;
  const label = (value) => significant(value, 9);
  const line = (name, style, more) => ({
    type: "line",
    data: progress.map((bounds) => bounds[name]),
    lineStyle: { width: 2, ...style },
    itemStyle: { color: style.color },
    ...more,
  });
  const whole = Math.max(...values.map(Math.abs)) > 100;
  const left = widthOf(values.map((value) => (whole ? fixed(value, 1) : label(value)))) + 12;
  draw("bounds", {
    grid: grid({ left, right: 12, top: 12, bottom: AXIS_HEIGHT }),
    xAxis: axis({
      type: "category",
      data: progress.map((_, index) => index + 1),
      splitLine: { show: false },
      name: "Iteration",
      nameLocation: "middle",
      nameGap: 26,
    }),
    yAxis: axis({
      scale: true,
      splitNumber: 4,
      minInterval: whole ? 1 : 0,
      axisLabel: { formatter: label },
    }),
    tooltip: {
      trigger: "axis",
      formatter: ([{ dataIndex }]) => {
        const { profit, bound } = progress[dataIndex];
        const gap = (100 * Math.max(0, bound - profit)) / Math.max(1, Math.abs(bound));
        return tip(
          `Iteration ${dataIndex + 1}`,
          known(bound) && `Upper bound ${amount(bound)}`,
          known(profit) ? `Best profit ${amount(profit)}` : "No schedule yet",
          known(bound) && known(profit) && `Gap ${significant(gap, 2)}%`,
        );
      },
    },
    series: [
      line("bound", { color: colour("quiet"), type: "dashed" }, { symbol: "emptyCircle", symbolSize: 11 }),
      line("profit", { color: colour("producing") }, { symbol: "circle", symbolSize: 6 }),
    ],
  });
}
