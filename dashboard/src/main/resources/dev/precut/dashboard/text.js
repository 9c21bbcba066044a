// Elements, numbers and times. Text enters the page as text nodes only, never as markup.

const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Text that is cut to its box, and whole under the pointer. */
function clipped(text, tag = "span") {
  const node = element(tag, "clip", text);
  node.title = text;
  return node;
}

/** Fills an element, or hides it where there is nothing to say. */
function say(id, ...parts) {
  const content = parts.filter(Boolean);
  byId(id).replaceChildren(...content);
  byId(id).hidden = content.length === 0;
}

/** Shows the button that turns between a few of many panels and all of them. */
function offerMore(id, total, few, all, noun) {
  byId(id).hidden = total <= few;
  byId(id).textContent = all ? "Show fewer" : `Show all ${total} ${noun}`;
}

/** Makes a list match the items. Nodes that stay are not touched, so they keep focus and clicks. */
function syncList(list, items, keyOf, create) {
  const wanted = new Set(items.map(keyOf));
  const nodes = new Map();
  for (const node of [...list.children]) {
    if (wanted.has(node.dataset.key)) nodes.set(node.dataset.key, node);
    else node.remove();
  }
  items.forEach((item, index) => {
    const node = nodes.get(keyOf(item)) ?? create(item);
    node.dataset.key = keyOf(item);
    if (list.children[index] !== node) list.insertBefore(node, list.children[index] ?? null);
  });
}

const numberFormats = new Map();

function formatted(value, options) {
  const key = JSON.stringify(options);
  if (!numberFormats.has(key)) numberFormats.set(key, new Intl.NumberFormat("en-US", options));
  return numberFormats.get(key).format(value + 0).replace("-", "−");
}

function significant(value, digits = 4) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) {
    return Number(value.toPrecision(digits)).toExponential().replaceAll("-", "−");
  }
  return formatted(value, { maximumSignificantDigits: digits });
}

/** An amount or a sum of money: whole where it is large, else to three digits. */
const amount = (value) =>
  Math.abs(value) >= 100 ? formatted(value, { maximumFractionDigits: 0 }) : significant(value, 3);

const fixed = (value, decimals) =>
  formatted(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

const hours = (value) => `${fixed(value, value >= 1000 ? 0 : value >= 100 ? 1 : 2)} h`;
const delay = (value) => (value >= 72 ? `${significant(value / 24, 3)} days` : `${significant(value, 3)} h`);
const signed = (value, format) => (value < 0 ? "−" : "+") + format(Math.abs(value));
const count = (n, noun) => `${fixed(n, 0)} ${noun}${n === 1 ? "" : "s"}`;
const sum = (values) => values.reduce((total, value) => total + value, 0);

const duration = (micros) =>
  micros >= 1e6 ? `${significant(micros / 1e6, 3)} s` : `${significant(micros / 1e3, 3)} ms`;

const timeFormat = (options) => new Intl.DateTimeFormat("en-GB", options);
const CLOCK = timeFormat({ timeStyle: "medium" });
const DAY = timeFormat({ day: "numeric", month: "short" });
const DATE = timeFormat({ dateStyle: "medium", timeStyle: "long" });

/** A time as given, where it is beyond what a browser's dates can hold. */
function timeIn(format, time) {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? String(time) : format.format(date);
}

const isToday = (time) => new Date(time).toDateString() === new Date().toDateString();
const shortTime = (time) => (isToday(time) ? "" : `${timeIn(DAY, time)} `) + timeIn(CLOCK, time);

const STATUSES = {
  OPTIMAL: { sign: "✓", word: "Optimal", tone: "good" },
  FEASIBLE: { sign: "○", word: "Feasible", tone: "open" },
  SHORTFALL: { sign: "▲", word: "Shortfall", tone: "alarm" },
  INFEASIBLE: { sign: "✕", word: "Infeasible", tone: "alarm" },
  UNSOLVED: { sign: "?", word: "Unsolved", tone: "alarm" },
};

function statusBadge(status, withWord = true) {
  const { sign, word, tone } = STATUSES[status];
  const badge = element("span", `status ${tone}`, withWord ? `${sign} ${word}` : sign);
  badge.title = word;
  return badge;
}

const chooser = (chosenBy) => chosenBy.replace(/^model:/, "model ");

/** A site is one entry on the page, whichever line reported. These take a schedule or its summary. */
const isSite = (record) => record.site ?? Object.keys(record.window?.lines ?? {}).length > 0;
const lineName = (record) => (isSite(record) ? record.plant : `${record.plant} / ${record.line}`);
const lineKey = (record) => JSON.stringify([record.plant, isSite(record) ? null : record.line]);
const covers = (record, { plant, line }) => record.plant === plant && (isSite(record) || record.line === line);
