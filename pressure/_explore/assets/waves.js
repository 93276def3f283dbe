// The run in waves, which is made at a button and not at every change. The other half is
// waves_view.py. A run is kept with the fields that it was made from, so that it can be told stale.
"use strict";

window.explorerWaves = (() => {
  // These change only how the calm answer is shown.
  const UNUSED = ["look", "part", "pinned", "hulls"];
  const WORKING = "Running… The first run compiles the equations, which takes some seconds.";
  const STALE = "The fields have changed since the run below. Press “Run in waves” again.";
  let asked = null; // the fields of the run that is on its way
  let shown = null; // those of the run on the page
  let refused = null; // those that gave a fault, and its words

  const byId = (id) => document.getElementById(id);
  const state = () => ({ ...explorer.state("Boat"), ...explorer.state("Waves") });
  const keyOf = (fields) => JSON.stringify(Object.entries(fields).filter(([k]) => !UNUSED.includes(k)));

  async function run() {
    const fields = state();
    const question = (asked = { key: keyOf(fields) });
    refused = null;
    show();
    byId("waves-asking").scrollIntoView({ block: "nearest" });
    const { outputs, faults } = await explorer.answerTo("waves", fields);
    if (asked !== question) return;
    outputs.forEach(explorer.put);
    await explorer.drawn();
    if (asked !== question) return;
    asked = null;
    if (outputs.length) shown = question;
    else refused = { ...question, words: `${Object.values(faults).join("; ")}.` };
    show();
    byId("waves-asking").scrollIntoView({ block: outputs.length ? "start" : "nearest" });
  }

  function show() {
    const now = keyOf(state());
    const isStale = shown !== null && shown.key !== now;
    const fault = refused?.key === now ? refused.words : "";
    explorerLooks.say(byId("waves-status"), asked ? WORKING : isStale && !fault ? STALE : "");
    explorerLooks.say(byId("waves-fault"), fault);
    explorerLooks.mark(byId("waves-run"), !shown ? "none" : isStale ? "wrong" : "fresh");
  }

  addEventListener("click", (event) => event.target.id === "run-waves" && run());
  addEventListener("message", ({ source, data }) => {
    const frame = byId("playing");
    if (source === frame?.contentWindow && data.playingHeight) frame.style.height = `${+data.playingHeight}px`;
  });

  return { show };
})();
