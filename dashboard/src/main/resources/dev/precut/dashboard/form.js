// The demo's forms: a disturbance that starts from the event on show, and the simulated mishaps.

/** Returns the event behind a schedule of the demo's plant, or else the nominal one. */
function startingEvent(nominal, schedule) {
  if (schedule?.plant !== nominal.plant) return nominal;
  const { basis, slots, line } = schedule;
  const each = (object, value) =>
    Object.fromEntries(Object.keys(object).map((name) => [name, value(name)]));
  const of = (name) => basis.products.find(({ product }) => product === name);
  const transition = slots[0]?.transition;
  const on = of(slots[0]?.product) ?? basis.products[0];
  const state = each(nominal.state, (name) => transition?.states[name][0] ?? on.steadyState[name]);
  // A schedule does not record the inputs at its event, so take the nearest product's.
  const distance = (product) =>
    sum(Object.keys(state).map((name) => (1 - state[name] / product.steadyState[name]) ** 2 || 0));
  const nearest = [...basis.products].sort((a, b) => distance(a) - distance(b))[0];
  return {
    ...nominal,
    line,
    elapsedHours: basis.elapsedHours,
    state,
    inputs: nearest.inputs,
    demand: each(nominal.demand, (name) => of(name)?.demand ?? 0),
    inventory: each(nominal.demand, (name) => of(name)?.inventory ?? 0),
  };
}

/** Opens the form, and calls back with the id of the event once Kafka has it. */
function openForm(nominal, schedule, sent) {
  const event = structuredClone(startingEvent(nominal, schedule));
  const field = (label, object, name, group) => {
    const numeric = typeof object[name] === "number";
    const input = element("input");
    Object.assign(input, { name: group ? `${group}.${name}` : name, required: true });
    if (numeric) Object.assign(input, { type: "number", step: "any" });
    input.value = numeric ? Number(object[name].toPrecision(6)) : object[name];
    input.oninput = () => (object[name] = numeric ? input.valueAsNumber : input.value);
    return element("label", "", clipped(label), input);
  };
  const fields = (group, prefix = "") =>
    Object.keys(event[group]).map((name) => field(prefix + name, event[group], name, group));
  const set = (title, ...labels) => element("fieldset", "", element("legend", "", title), ...labels);
  byId("fields").replaceChildren(
    set(
      "Situation",
      field("Line", event, "line"),
      field("Hour", event, "elapsedHours"),
      ...fields("state", "State "),
      ...fields("inputs", "Input "),
    ),
    set("Demand at the end of the horizon", ...fields("demand")),
    set("Stock", ...fields("inventory")),
  );
  const intro = "Change what happened. The event goes through Kafka like any other.";
  ask("Send a disturbance", intro, "api/disturbances", event, ({ eventId }) => sent(eventId));
}

/** Offers a button for each mishap, and calls back once one has happened. */
function showMishaps(mishaps, happened) {
  syncList(byId("mishaps"), mishaps, (mishap) => mishap.id, (mishap) => {
    const button = element("button", "", mishap.title);
    button.onclick = () => openMishap(mishap, happened);
    return button;
  });
  byId("demo").hidden = mishaps.length === 0;
}

function openMishap(mishap, happened) {
  const values = Object.fromEntries(mishap.blanks.map(({ name, preset }) => [name, preset]));
  const blank = ({ name, label, preset, choices }) => {
    const input = choices.length
      ? element("select", "", ...choices.map((choice) => new Option(choice, choice)))
      : Object.assign(element("input"), { type: "number", step: "any" });
    Object.assign(input, { name, required: true, value: preset });
    input.oninput = () => (values[name] = input.value);
    return element("label", "", clipped(label), input);
  };
  const legend = element("legend", "", mishap.plant);
  byId("fields").replaceChildren(element("fieldset", "roomy", legend, ...mishap.blanks.map(blank)));
  ask(mishap.title, mishap.explanation, `api/mishaps/${mishap.id}`, values, ({ done }) => {
    byId("mishap-done").textContent = done;
    happened(mishap);
  });
}

/** Opens the dialog, whose fields write into the values, and posts those. */
function ask(title, intro, path, values, answered) {
  byId("form-title").textContent = title;
  byId("form-intro").textContent = intro;
  say("form-problem");

  byId("close-form").onclick = () => byId("dialog").close();
  byId("form").onsubmit = async (submit) => {
    submit.preventDefault();
    byId("send").disabled = true;
    try {
      const response = await fetch(path, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify(values),
      });
      if (response.ok) {
        byId("dialog").close();
        answered(await response.json());
      } else {
        say("form-problem", await response.text());
      }
    } catch {
      say("form-problem", "The demo does not answer. Is it still running?");
    } finally {
      byId("send").disabled = false;
    }
  };
  byId("dialog").showModal();
}
