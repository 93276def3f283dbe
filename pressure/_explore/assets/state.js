// The one state of each view, and whether what the view shows was made from it.
// The other half is stages.py. Nothing here depends on which control changed.
"use strict";

window.explorer = (() => {
  const TYPING_PAUSE_MS = 600; // half a number is not worth solving
  const PATIENCE_MS = 1000; // a newer question waits this long for the answer to the last one
  const HEARTBEAT_MS = 1500;
  const FAILED = "the explorer has failed on these values, and has printed why in its terminal";
  const NO_ANSWER = { outputs: [], faults: { "": FAILED }, echoes: {} };
  const views = {};
  const onPage = {}; // each output as it was last set
  let sendings = 0; // the same state sent twice must count as a change
  let typedAt = -Infinity;
  let isStopped = false;
  let timer;

  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const page = () => document.getElementById("page");
  const same = (a, b) => JSON.stringify(a ?? null) === JSON.stringify(b ?? null);

  // What is kept over a reload belongs to this tab, and to the case that the server started on.
  const storageKey = (name) => `${page().dataset.opening} ${name}`;

  function keep(view) {
    try {
      sessionStorage.setItem(storageKey(view.name), JSON.stringify(view.state));
    } catch {} // a browser may forbid it
  }

  function kept(name) {
    try {
      return JSON.parse(sessionStorage.getItem(storageKey(name))) ?? {};
    } catch {
      return {};
    }
  }

  // Dash calls this with the value of every control, when the page opens and after any change.
  function changed(plan, values) {
    const isNew = !views[plan.name];
    const view = (views[plan.name] ??= { ...plan, asked: {}, made: {} });
    const keys = Object.keys(plan.controls);
    view.state = Object.fromEntries(keys.map((key, i) => [key, values[i] ?? null]));
    if (isNew) write(plan.name, kept(plan.name));
    else moved(view);
  }

  // Set some controls, as a slider, a dropped file or a button does.
  function write(name, changes) {
    const view = views[name];
    const keys = Object.keys(view.controls).filter(
      (key) => key in changes && !same(changes[key], view.state[key]),
    );
    view.state = { ...view.state };
    for (const key of keys) view.state[key] = changes[key];
    moved(view);
    for (const key of keys) {
      const [id, property] = view.controls[key];
      setProps(id, { [property]: changes[key] });
    }
  }

  function moved(view) {
    keep(view);
    if (document.getElementById("notice").textContent) setProps("notice", { children: "" });
    refresh();
  }

  // Hand the state to a callback of Dash's, as a download needs.
  function send(name, store) {
    setProps(store, { data: { number: ++sendings, state: views[name].state } });
  }

  async function answerTo(stage, state) {
    const headers = { "Content-Type": "application/json" };
    const body = JSON.stringify(state);
    try {
      const reply = await fetch(`stage/${stage}`, { method: "POST", headers, body });
      return reply.ok ? await reply.json() : NO_ANSWER;
    } catch {
      isStopped = true;
      return NO_ANSWER;
    }
  }

  async function ask(view, stage) {
    const question = (view.asked[stage] = { state: view.state, at: performance.now() });
    const { outputs, faults, echoes } = await answerTo(stage, question.state);
    if (view.asked[stage] !== question) return;
    outputs.forEach(put);
    await drawn();
    if (view.asked[stage] === question) view.made[stage] = { question, faults, echoes };
    refresh();
  }

  // An answer counts once it is on the screen, and the next stage does not compete with it.
  const frame = () => new Promise(requestAnimationFrame);
  const drawn = () => frame().then(frame);

  // Drawing is dear, and most of an answer is as it was.
  function put([id, property, value]) {
    const text = JSON.stringify(value);
    if (onPage[id] !== text) setProps(id, { [property]: value });
    onPage[id] = text;
  }

  const isAnswered = (view, stage) => view.made[stage]?.question === view.asked[stage];
  const isAsked = (view, stage) => same(view.asked[stage]?.state, view.state);

  function askIfDue(view, stage) {
    if (isAsked(view, stage)) return;
    const due = Math.max(
      typedAt + TYPING_PAUSE_MS,
      isAnswered(view, stage) ? 0 : view.asked[stage].at + PATIENCE_MS,
    );
    if (performance.now() < due) timer = setTimeout(refresh, due - performance.now());
    else ask(view, stage);
  }

  // Each stage is fresh, working or wrong. Those after one that is not fresh share its fate.
  function advance(view) {
    const statuses = {};
    let status = isStopped ? "stopped" : "fresh";
    let faults = {};
    for (const stage of view.stages) {
      if (status === "fresh") {
        askIfDue(view, stage);
        if (!isAsked(view, stage) || !isAnswered(view, stage)) status = "working";
        else if (Object.keys((faults = view.made[stage].faults)).length) status = "wrong";
      }
      statuses[stage] = status;
    }
    return { statuses, status, faults };
  }

  function refresh() {
    clearTimeout(timer);
    const view = views[views.Page?.state.view];
    if (!view) return;
    const echoes = view.made[view.stages[0]]?.echoes ?? {};
    window.explorerLooks.show(view, advance(view), echoes);
    window.explorerSliders.fit(view, echoes);
    if (views.Boat && views.Waves) window.explorerWaves.show();
  }

  // A restarted server knows nothing of what was asked, so the page reloads and asks again.
  async function listen() {
    try {
      const run = await (await fetch("alive", { cache: "no-store" })).text();
      if (isStopped || (page() && run !== page().dataset.run)) return location.reload();
    } catch {
      isStopped = true;
      refresh();
    }
    setTimeout(listen, HEARTBEAT_MS);
  }
  setTimeout(listen, HEARTBEAT_MS);

  function typingEnds() {
    typedAt = -Infinity;
    timer = setTimeout(refresh);
  }
  addEventListener("input", (e) => e.target.type === "text" && (typedAt = performance.now()), true);
  addEventListener("keydown", (e) => e.key === "Enter" && typingEnds(), true);
  addEventListener("focusout", typingEnds, true);

  return { changed, write, send, answerTo, put, drawn, state: (name) => views[name].state };
})();
