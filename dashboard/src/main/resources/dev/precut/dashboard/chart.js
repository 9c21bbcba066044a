// What all charts share.

const rootStyle = getComputedStyle(document.documentElement);
const colour = (name) => rootStyle.getPropertyValue(`--${name}`).trim();
const FONT = { fontFamily: rootStyle.fontFamily, fontSize: 12 };
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT.fontSize}px ${FONT.fontFamily}`;
const widthOf = (texts) => Math.ceil(Math.max(0, ...texts.map((t) => ruler.measureText(t).width)));

/** Shortens a name in the middle, since the names of grades often differ only at the end. */
function fitted(name, width) {
  const letters = [...name];
  let text = name;
  for (let keep = letters.length - 1; keep > 1 && widthOf([text]) > width; keep--) {
    const tail = Math.ceil(keep / 2);
    text = [...letters.slice(0, keep - tail), "…", ...letters.slice(-tail)].join("");
  }
  return text;
}

/** A tooltip is built of text nodes: ECharts would take a string for markup. */
const tip = (...lines) =>
  element("div", "tip", ...lines.filter(Boolean).map((line) => element("div", "", line)));

function draw(id, option, height) {
  const node = byId(id);
  if (height) node.style.height = `${height}px`;
  const chart = echarts.getInstanceByDom(node) ?? echarts.init(node, null, { renderer: "svg" });
  chart.resize();
  chart.setOption(
    {
      animation: false,
      textStyle: { ...FONT, color: colour("quiet") },
      ...option,
      tooltip: { confine: true, borderColor: colour("rule"), ...option.tooltip },
    },
    { notMerge: true },
  );
  // With a view box the chart can shrink to the width of the paper.
  node.querySelector("svg").setAttribute("viewBox", `0 0 ${chart.getWidth()} ${chart.getHeight()}`);
  return chart;
}

const axis = ({ axisLabel, ...rest }) => ({
  axisLine: { show: false },
  axisTick: { show: false },
  splitLine: { lineStyle: { color: "#edf0f3" } },
  nameTextStyle: { color: colour("quiet") },
  ...rest,
  axisLabel: { color: colour("quiet"), hideOverlap: true, ...axisLabel },
});

/** A plot area at exactly the given place, so that stacked charts line up. */
const grid = (place) => ({ outerBoundsMode: "none", ...place });

const caption = (text, place, style) => ({
  type: "text",
  silent: true,
  ...place,
  style: { text, fill: colour("quiet"), ...FONT, ...style },
});
