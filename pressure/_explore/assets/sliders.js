// A slider is only a way of typing: it rewrites the number in its field, and keeps the unit.
"use strict";

window.explorerSliders = (() => {
  const NUMBER_AND_UNIT = /^\s*(\d*\.?\d+)(\s*[^\d,.:]*)$/;

  function made(holder, viewName) {
    const { field, control } = holder.dataset;
    const slider = Object.assign(document.createElement("input"), { type: "range" });
    slider.id = `${control}-slider`;
    slider.ariaLabel = `Slide the ${document.querySelector(`label[for=${control}]`).textContent}`;
    slider.addEventListener("input", () => {
      slider.typed = `${Number(slider.value)}${slider.unit}`;
      window.explorer.write(viewName, { [field]: slider.typed });
    });
    return holder.appendChild(slider);
  }

  // Put each slider round its field's value, unless the slider wrote that value itself.
  function fit({ name, state }, echoes) {
    for (const holder of document.getElementById(name).querySelectorAll(".slide")) {
      const slider = holder.firstChild ?? made(holder, name);
      const typed = String(state[holder.dataset.field] ?? "");
      if (typed === slider.typed) continue;
      if (holder.dataset.span) {
        const [min, max, step] = holder.dataset.span.split(" ");
        Object.assign(slider, { min, max, step, value: parseFloat(typed), unit: "", typed });
        continue;
      }
      // The server has a plain form for a value such as 8' 6" or 4,800 lb.
      const echo = echoes[holder.dataset.field];
      const parts = NUMBER_AND_UNIT.exec(echo?.typed === typed.trim() ? echo.plain : typed);
      const value = Number(parts?.[1]);
      slider.disabled = !(value > 0);
      slider.typed = slider.disabled ? undefined : typed;
      if (slider.disabled) continue;
      const step = Number(`1e${Math.floor(Math.log10(value / 2)) - 2}`);
      const onStep = (x) => Number((Math.round(x / step) * step).toPrecision(10));
      const [min, max] = holder.dataset.reach.split(" ").map((share) => onStep(share * value));
      Object.assign(slider, { min, max, step, value, unit: parts[2] });
    }
  }

  return { fit };
})();
