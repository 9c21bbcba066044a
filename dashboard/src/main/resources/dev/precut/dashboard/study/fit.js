const column = (rows, index) => rows.map((row) => [row[0], row[index] ?? null]);

function trend(part, name, series, height) {
  const box = document.getElementById(part).appendChild(document.createElement("div"));
  Object.assign(box, { id: `${part}-${box.parentNode.children.length}`, className: "plot" });
  box.style.height = `${height}px`;
  plot(box.id, { type: "time", axisLabel: { hideOverlap: true }, axisLine: { onZero: false } }, { name, scale: true }, series, {
    useUTC: true,
    legend: { top: 0, show: series.length > 1 },
    grid: { left: 70, right: 24, top: series.length > 1 ? 36 : 12, bottom: 28 },
    tooltip: { trigger: "axis", renderMode: "richText" },
    dataZoom: [{ type: "inside", filterMode: "none", zoomOnMouseWheel: "shift" }],
  });
  echarts.getInstanceByDom(box).group = part;
}

for (const part of ["seen", "unseen"]) {
  for (const { name, rows } of data[part].tags) {
    const readings = { type: "scatter", name: "Readings", data: column(rows, 1), symbolSize: rows.length < 300 ? 6 : 3, color: "#8a94a3" };
    const before = line("Before", column(rows, 2), { color: COLOURS[1], lineStyle: { width: 1.2, type: "dashed" } });
    trend(part, name, [readings, before, line("After", column(rows, 3), { color: COLOURS[0], z: 5, lineStyle: { width: 1.6 } })], 300);
  }
  for (const { name, rows } of data[part].inputs) {
    trend(part, name, [line(name, rows, { step: "end", color: COLOURS[2], lineStyle: { width: 1.2 } })], 140);
  }
  echarts.connect(part);
}
