// How fresh a view is, made visible: on its cards, beside its fields, and at the top of the page.
"use strict";

window.explorerLooks = (() => {
  const WORDS = { fresh: "Up to date", working: "Working…", wrong: "Out of date", stopped: "Stopped" };
  const STOPPED =
    "The explorer has stopped, so nothing here follows the fields. " +
    `Start it again on port ${location.port}, and this page will go on.`;

  function say(element, words = "") {
    if (element.textContent !== words) element.textContent = words;
  }

  function mark(element, status) {
    if (element.dataset.status !== status) element.dataset.status = status;
  }

  function show(view, { statuses, status, faults }, echoes) {
    const root = document.getElementById(view.name);
    const each = (selector, act) => root.querySelectorAll(selector).forEach(act);
    const fieldOf = (element) => element.id.replace(/-\w+$/, "");
    each("[data-stage]", (element) => mark(element, statuses[element.dataset.stage]));
    each(".echo", (element) => say(element, echoes[fieldOf(element)]?.understood));
    each(".doubt", (element) => say(element, echoes[fieldOf(element)]?.doubt));
    mark(document.getElementById("page"), status);
    say(document.getElementById("status"), WORDS[status]);
    for (const button of document.querySelectorAll(".needs-answer")) {
      button.disabled = status === "wrong" || status === "stopped";
    }
    // Messages stay until there is an answer, or the page would jump at every key.
    if (status === "working") return;
    each(".fault[data-of-field]", (element) => {
      const fault = faults[fieldOf(element)];
      if (fault && !element.textContent) element.closest("details")?.setAttribute("open", "");
      say(element, fault);
    });
    const wrong = `${Object.values(faults).join("; ")}. What is grey is out of date.`;
    say(document.getElementById("fault"), { wrong, stopped: STOPPED }[status]);
  }

  return { show, say, mark };
})();
