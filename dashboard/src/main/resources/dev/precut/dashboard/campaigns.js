// What the charts and the summary work out from a schedule's slots.

const NO_TIME = 1e-6;

/**
 * Each line's part of a schedule, which reads like the schedule of a plant with that one line. Its
 * name is null without a site.
 */
function linesOf(schedule) {
  if (!isSite(schedule)) return [{ ...schedule, name: null }];
  const { window, basis, slots } = schedule;
  return Object.entries(window.lines).map(([name, own]) => ({
    ...schedule,
    name,
    slots: slots.filter((slot) => slot.line === name),
    window: { ...window, ...own },
    basis: { ...basis, products: entry(basis.lines, name, basis.products) },
  }));
}

/** Merges repeated slots into campaigns: a transition, if any, then the time on one product. */
function campaignsOf(schedule) {
  const campaigns = [];
  for (const slot of schedule?.slots ?? []) {
    const last = campaigns.at(-1);
    if (last?.product === slot.product && !slot.transition) {
      last.hours += slot.hours;
      last.amount += slot.amount;
      last.slots.push(slot);
    } else {
      campaigns.push({ ...slot, slots: [slot] });
    }
  }
  return campaigns.filter((campaign) => campaign.transition || campaign.hours > NO_TIME);
}

/** The stretches of one line, each of one kind: changing, cleaning, producing or idle. Downtime has none. */
function stretchesOf(schedule) {
  const stretches = [];
  const stops = downtimeOf(schedule);
  const add = (kind, product, start, length, more) => {
    if (length <= NO_TIME) return;
    const last = stretches.at(-1);
    if (last?.kind === kind && last.product === product && start - last.end <= NO_TIME) {
      last.end = start + length;
      last.amount += more.amount;
    } else {
      stretches.push({ kind, product, start, end: start + length, ...more });
    }
  };
  let before = schedule?.window?.product;
  for (const { product, transition, startHour, hours, idleHours, amount } of schedule?.slots ?? []) {
    if (transition) {
      // A line with equations that starts by returning to its own product has drifted off it.
      const corrects = hasEquations(schedule) && transition === schedule.slots[0].transition;
      const kind = schedule.window && product === before && !corrects ? "cleaning" : "changing";
      add(kind, product, transition.startHour, transition.hours, { cost: transition.cost });
    }
    before = product;
    add("producing", product, startHour, hours - idleHours, { amount });
    let idleFrom = startHour + hours - idleHours;
    for (const [from, to] of [...stops, [startHour + hours, Infinity]]) {
      add("idle", product, idleFrom, Math.min(from, startHour + hours) - idleFrom, {});
      idleFrom = Math.max(idleFrom, to);
    }
  }
  return stretches;
}

const hoursOf = (stretches, kind) =>
  sum(stretches.filter((stretch) => stretch.kind === kind).map(({ start, end }) => end - start));

/** What a line does in a stretch, in words. */
const activityOf = ({ kind, product }, line) =>
  ({
    changing: `${line.window && !hasEquations(line) ? "Changeover" : "Transition"} to ${product}`,
    cleaning: `Cleaning for ${product}`,
    producing: `Producing ${product}`,
    idle: `Idle on ${product}`,
    down: "Stop",
  })[kind];

function sequenceOf(schedule, most = 14) {
  const products = campaignsOf(schedule).map((campaign) => campaign.product);
  return [...products.slice(0, most), ...(products.length > most ? [`${products.length - most} more`] : [])].join(" → ");
}

const hasEquations = ({ basis }) => basis.products.some(({ inputs }) => Object.keys(inputs).length > 0);

/** Looks a name up in a JSON object, even a name such as "constructor". */
const entry = (object, name, otherwise) => (Object.hasOwn(object, name) ? object[name] : otherwise);
