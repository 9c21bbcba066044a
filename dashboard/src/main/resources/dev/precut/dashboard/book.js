// What only an order book has: its orders, and each product's stock against them.

const MOST_ORDER_ROWS = 200;
const MOST_STOCK_PANELS = 8;

/** Just under half a minute, in hours. Less this, 23:59:59 is not shown as the next day. */
const UNROUNDED = 29.9 / 3600;

const lateOrdersOf = (schedule) => (schedule.orders ?? []).filter((order) => order.cause);

function ordersFigure(schedule) {
  const { orders, window, slots } = schedule;
  if (!slots.length) return figure("Orders on time", "–", "Nothing is planned");
  const late = lateOrdersOf(schedule);
  const open = late.filter((order) => order.open > 0).length;
  const notes = [
    late.length > open && `${late.length - open} late`,
    open > 0 && `${open} not complete`,
    window.laterOrders > 0 && `${window.laterOrders} due after the window`,
    report?.rowsLeftOut && "some of the file was left out",
  ].filter(Boolean);
  const value = `${fixed(orders.length - late.length, 0)} of ${fixed(orders.length, 0)}`;
  return figure("Orders on time", value, notes.join(", ") || "All that are in the book");
}

/** Shows how a report's order file was read. */
function showOrderReading(lines) {
  byId("order-reading").hidden = lines.length === 0;
  byId("order-reading-lines").replaceChildren(...lines.map((line) => element("p", /^\s/.test(line) ? "under" : "", line.trim())));
}

/**
 * Lists the orders that stay open, then the late ones, then the rest, each by when it is due. The
 * filter keeps those that have every typed word.
 */
function showOrders(schedule, frame, all) {
  const lastShipped = new Map(schedule.shipments.map(({ order, at }) => [order, hourOf(schedule, at)]));
  const described = schedule.orders.map((order) => {
    const { id, product, open, cause, lateHours } = order;
    const done = open > 0 ? frame.end : lastShipped.get(id);
    // An overdue order is late from its own date, which lies before its dispatch.
    const own = cause && done !== undefined ? done - lateHours : Infinity;
    const dispatch = hourOf(schedule, order.due);
    const due = own < dispatch - NO_TIME ? own - UNROUNDED : dispatch;
    const fate = open > 0 ? `▲ ${amount(open)} open` : cause ? `▲ ${delay(lateHours)} late` : "✓ On time";
    const ships = open > 0 || done === undefined ? "–" : frame.when(done);
    const cells = [id, product, amount(order.amount), frame.when(due), ships, fate, order.reason ?? ""];
    return { cause, due, cells, rank: open > 0 ? 0 : cause ? 1 : 2 };
  });
  const words = byId("orders-filter").value.toLowerCase().split(/\s+/);
  const orders = described
    .filter(({ cause }) => cause || !byId("orders-late").checked)
    .filter(({ cells }) => words.every((word) => cells.some((cell) => cell.toLowerCase().includes(word))))
    .sort((a, b) => a.rank - b.rank || a.due - b.due);
  const kinds = ["words", "words", "number", "time", "time", "fate", "quiet"];
  const rows = orders
    .slice(0, all ? Infinity : MOST_ORDER_ROWS)
    .map(({ cause, cells }) => element("tr", cause ? "late" : "", ...cells.map((cell, k) => element("td", kinds[k], cell))));
  byId("orders").replaceChildren(...rows);
  byId("orders-why").textContent = orders.some(({ cause }) => cause) ? "Why" : "";
  offerMore("more-orders", orders.length, MOST_ORDER_ROWS, all, "orders");
  byId("orders-note").textContent =
    rows.length < described.length
      ? `${fixed(rows.length, 0)} of ${count(described.length, "order")}`
      : rows.length ? `${count(rows.length, "order")}, late ones first` : "None is due in this window";
}

/** A product's stock over the window, and at each dispatch what ships and what is left waiting. */
function stockOf(schedule, { product, inventory }) {
  const mine = new Map(schedule.orders.filter((o) => o.product === product).map((o) => [o.id, o]));
  const runs = linesOf(schedule).flatMap(stretchesOf).filter((run) => run.kind === "producing" && run.product === product);
  const madeBy = (hour) =>
    sum(runs.map(({ start, end, amount }) => amount * Math.max(0, Math.min(1, (hour - start) / (end - start)))));
  const byDispatch = new Map(
    schedule.window.dispatches.map((at) => [at, { hour: hourOf(schedule, at), due: 0, shipped: 0 }]),
  );
  for (const order of mine.values()) byDispatch.get(order.due).due += order.amount;
  for (const { order, at, amount } of schedule.shipments) {
    if (mine.has(order)) byDispatch.get(at).shipped += amount;
  }
  const dispatches = [...byDispatch.values()];
  const corners = runs.flatMap((run) => [{ hour: run.start }, { hour: run.end }]);
  const course = [[0, inventory]];
  let [gone, waiting] = [0, 0];
  for (const point of [...corners, ...dispatches].sort((a, b) => a.hour - b.hour)) {
    course.push([point.hour, inventory + madeBy(point.hour) - gone]);
    if (point.due === undefined) continue;
    gone += point.shipped;
    waiting += point.due - point.shipped;
    point.waiting = waiting > 1e-6 * (gone + waiting) ? waiting : 0;
    point.stock = Math.max(0, inventory + madeBy(point.hour) - gone);
    course.push([point.hour, point.stock]);
  }
  return { course, dispatches: dispatches.filter(({ shipped, waiting }) => shipped > 0 || waiting > 0) };
}

/** Returns the products that have stock, orders or a campaign; those with late orders first. */
function stockedProducts(schedule) {
  const named = (list) => new Set(list.map(({ product }) => product));
  const [late, used] = [named(lateOrdersOf(schedule)), named([...schedule.orders, ...schedule.slots])];
  const all = schedule.basis.products.filter(({ product, inventory }) => inventory > 0 || used.has(product));
  return all.length <= MOST_STOCK_PANELS
    ? all
    : all.sort((a, b) => late.has(b.product) - late.has(a.product));
}

/** A panel for each product, since their amounts differ. */
function drawStock(schedule, frame, products) {
  const [gap, height] = [16, 52];
  const option = { grid: [], xAxis: [], yAxis: [], series: [], graphic: [] };
  products.forEach((basis, index) => {
    const { product, maxStock } = basis;
    const { course, dispatches } = stockOf(schedule, basis);
    const on = { xAxisIndex: index, yAxisIndex: index };
    const top = gap + index * (gap + height);
    const most = Math.max(...course.map(([, stock]) => stock), ...dispatches.map((d) => d.shipped + d.waiting));
    const tankFits = typeof maxStock === "number" && maxStock <= 3 * most;
    const renderItem = ({ dataIndex }, api) => {
      const { hour, shipped, waiting } = dispatches[dataIndex];
      const [x, base] = api.coord([hour, 0]);
      const bar = (from, to, fill) => {
        const y = api.coord([hour, to])[1];
        const shape = { x: x - 3, y, width: 6, height: Math.min(base, api.coord([hour, from])[1]) - y };
        return { type: "rect", shape, style: { fill } };
      };
      const children = [bar(0, shipped, colour("ink")), bar(shipped, shipped + waiting, colour("alarm"))];
      return { type: "group", children };
    };
    const dispatchTip = ({ dataIndex }) => {
      const { hour, shipped, waiting, stock } = dispatches[dataIndex];
      const overdue = waiting > 0 && `Still waiting: ${amount(waiting)}`;
      return tip(`${product}, ${frame.when(hour)}`, `Ships ${amount(shipped)}`, overdue, `Leaves ${amount(stock)} in stock`);
    };
    const beside = (text, line, style) =>
      caption(text, {}, { x: byId("stock").clientWidth - frame.right + 12, y: top + 4 + 16 * line, ...style });

    option.grid.push(grid({ left: frame.left, right: frame.right, top, height }));
    option.graphic.push(
      beside(fitted(product, frame.right - 14), 0, { fill: colour("ink"), fontWeight: 600 }),
      beside(typeof maxStock === "number" ? `Tank ${amount(maxStock)}` : "", 1),
    );
    option.xAxis.push(hourAxis(frame, index === products.length - 1, { gridIndex: index }));
    const max = Math.max(most, tankFits ? maxStock : 0) || 1;
    option.yAxis.push(
      axis({ gridIndex: index, min: 0, max, interval: max, splitLine: { show: false }, axisLabel: { formatter: amount } }),
    );
    option.series.push(
      {
        type: "line",
        ...on,
        data: course,
        symbol: "none",
        silent: true,
        lineStyle: { color: colour("producing"), width: 1.5 },
        areaStyle: { color: colour("stock"), opacity: 0.55 },
      },
      {
        type: "line",
        ...on,
        data: tankFits ? [[frame.now, maxStock], [frame.end, maxStock]] : [],
        symbol: "none",
        silent: true,
        lineStyle: { color: colour("quiet"), width: 1, type: "dashed" },
      },
      {
        type: "custom",
        ...on,
        z: 4,
        renderItem,
        data: dispatches.map(({ hour }) => [hour, 0]),
        tooltip: { formatter: dispatchTip },
      },
      past(frame, false, on),
    );
  });
  draw("stock", option, products.length * (gap + height) + AXIS_HEIGHT);
}

function showStock(schedule, frame, all) {
  const products = schedule.window && schedule.slots.length ? stockedProducts(schedule) : [];
  byId("stock-card").hidden = products.length === 0;
  offerMore("more-stock", products.length, MOST_STOCK_PANELS, all, "products");
  if (products.length) drawStock(schedule, frame, all ? products : products.slice(0, MOST_STOCK_PANELS));
}
