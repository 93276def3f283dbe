// Draws the film that playing.py has put in the page. Lengths and pressures are in the units shown.
"use strict";

(() => {
  const INK = "#1c2430", GREY = "#566070", GRID = "#e3e8ee", DRY = "#eef1f4", SLAM = "crimson";
  const WATER = "rgba(70, 145, 200, 0.45)", GAUGES = { cg: ["CG", "#1f77b4"], bow: ["bow", "#ff7f0e"] };
  const BYTE = 255;
  // In pixels: the room round a plot for its axes, and the greatest heights of the two views.
  const LEFT = 62, RIGHT = 10, TOP = 6, FOOT = 34, TALLEST_SIDE = 300, TALLEST_PLAN = 190;
  const TRACE_HEIGHT = 140, BAR_HEIGHT = 48;

  const byId = (id) => document.getElementById(id);
  const bytes = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const mix = (a, b, share) => a + (b - a) * share;
  const film = JSON.parse(byId("film").textContent);
  const { hull, frames, trace, shares, units, waveX } = film;
  const [waves, wetted, shades, colours] = [film.waves, film.wetted, film.shades, film.colours].map(bytes);
  const last = frames.time.length - 1, start = frames.time[0], end = frames.time[last];
  const sections = hull.x.length, widest = Math.max(...hull.half), length = hull.x[sections - 1];

  // The index before a value in a rising list, and the share of the way to the next.
  function between(list, value) {
    let low = 0, high = list.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (list[middle] <= value) low = middle;
      else high = middle;
    }
    const share = (value - list[low]) / (list[high] - list[low] || 1);
    return [low, Math.min(Math.max(share, 0), 1)];
  }

  function nearestFrame(time) {
    const [before, share] = between(frames.time, time);
    return before + Math.round(share);
  }

  // A point of the hull, as its distance ahead of the centre of gravity and its height.
  function placed(x, z, height, trimDeg) {
    const trim = (trimDeg * Math.PI) / 180, ahead = x - hull.centre[0], up = z - hull.centre[1];
    return [ahead * Math.cos(trim) - up * Math.sin(trim), height + ahead * Math.sin(trim) + up * Math.cos(trim)];
  }

  // The side view holds the waves and the hull in every frame.
  function heightsReached() {
    let low = -film.waveReach, high = film.waveReach;
    frames.height.forEach((height, frame) => {
      hull.x.forEach((x, i) => {
        low = Math.min(low, placed(x, hull.keel[i], height, frames.trim[frame])[1]);
        high = Math.max(high, placed(x, hull.sheer[i], height, frames.trim[frame])[1]);
      });
    });
    return [low - 0.3 * widest, high + 0.1 * widest];
  }
  const heights = heightsReached();

  // Axes and lines.

  function roundTicks([low, high], most) {
    const rough = (high - low) / Math.max(most, 1), decade = 10 ** Math.floor(Math.log10(rough));
    const step = decade * [1, 2, 5, 10].find((size) => size * decade >= rough), ticks = [];
    for (let i = Math.ceil(low / step); i * step <= high; i++) ticks.push(+(i * step).toPrecision(10));
    return ticks;
  }

  // A canvas with a box in it, and the way from values to pixels.
  function plot(id, box, across, up, below) {
    const canvas = byId(id), ratio = devicePixelRatio, height = TOP + box.height + below;
    canvas.style.height = `${height}px`;
    canvas.width = Math.round(canvas.clientWidth * ratio);
    canvas.height = Math.round(height * ratio);
    const pen = canvas.getContext("2d");
    pen.scale(ratio, ratio);
    pen.font = "12px system-ui, sans-serif";
    const x = (value) => box.left + (box.width * (value - across[0])) / (across[1] - across[0]);
    const y = (value) => TOP + (box.height * (up[1] - value)) / (up[1] - up[0]);
    const clear = () => pen.clearRect(0, 0, canvas.clientWidth, height);
    return { pen, ...box, across, up, x, y, clear, foot: TOP + box.height };
  }

  function write({ pen }, words, x, y, align = "center", colour = GREY) {
    Object.assign(pen, { textAlign: align, textBaseline: "middle", fillStyle: colour });
    pen.fillText(words, x, y);
  }

  function draw(view, points, { stroke, fill, width = 1, dash = [] }) {
    const { pen } = view;
    pen.beginPath();
    for (const [x, y] of points) pen.lineTo(view.x(x), view.y(y));
    Object.assign(pen, { strokeStyle: stroke, fillStyle: fill, lineWidth: width, lineJoin: "round" });
    pen.setLineDash(dash);
    if (fill) pen.fill();
    if (stroke) pen.stroke();
  }

  function axes(view, acrossLabel, upLabel) {
    const { pen, across, up } = view;
    view.clear();
    for (const tick of roundTicks(up, view.height / 22)) {
      draw(view, across.map((x) => [x, tick]), { stroke: GRID });
      write(view, tick, view.left - 5, view.y(tick), "right");
    }
    if (acrossLabel) {
      for (const tick of roundTicks(across, view.width / 60)) {
        draw(view, up.map((y) => [tick, y]), { stroke: GRID });
        write(view, tick, view.x(tick), view.foot + 10);
      }
      write(view, acrossLabel, view.left + view.width / 2, view.foot + 25);
    }
    pen.save();
    pen.translate(view.left - LEFT + 8, TOP + view.height / 2);
    pen.rotate(-Math.PI / 2);
    write(view, upLabel, 0, 0);
    pen.restore();
  }

  // Both views are true to shape. They have one scale, unless the boat leaps too high for that.
  function layOut() {
    const room = Math.max(byId("side").clientWidth - LEFT - RIGHT, 50);
    const arms = [waveX[0], waveX.at(-1)], span = arms[1] - arms[0], tall = heights[1] - heights[0];
    const beam = [-1.1 * widest, 1.1 * widest], wide = beam[1] - beam[0];
    const inPlan = Math.min(room / span, TALLEST_PLAN / wide), fromSide = Math.min(inPlan, TALLEST_SIDE / tall);
    const box = (pixels, size) => ({ left: LEFT + (room - pixels * span) / 2, width: pixels * span, height: pixels * size });
    const fromTransom = arms.map((arm) => arm + hull.centre[0]);
    const all = [...trace.cg, ...trace.bow], least = Math.min(...all), most = Math.max(...all);
    const spare = 0.06 * (most - least) || 0.01;
    const traceBox = { left: LEFT, width: room, height: TRACE_HEIGHT - FOOT };
    return {
      side: plot("side", box(fromSide, tall), arms, heights, TOP),
      plan: plot("plan", box(inPlan, wide), fromTransom, beam, FOOT + BAR_HEIGHT),
      trace: plot("trace", traceBox, [start, end], [least - spare, most + spare], FOOT),
    };
  }

  // The three pictures.

  // Between frames the boat and the waves move evenly, which keeps slow motion smooth.
  function drawSide(view, time) {
    const [frame, share] = between(frames.time, time);
    const now = (values) => mix(values[frame], values[frame + 1], share);
    const at = (x, z) => placed(x, z, now(frames.height), now(frames.trim));
    const [keel, chine, sheer] = [hull.keel, hull.chine, hull.sheer].map((z) => hull.x.map((x, i) => at(x, z[i])));
    const water = waveX.map((x, i) => {
      const byte = mix(waves[frame * waveX.length + i], waves[(frame + 1) * waveX.length + i], share);
      return [x, film.waveReach * ((2 * byte) / BYTE - 1)];
    });
    axes(view, "", `height [${units.length}]`);
    const aftward = (line) => [...line].reverse();
    draw(view, [...keel, ...aftward(chine)], { fill: "#aab3bf" });
    draw(view, [...chine, ...aftward(sheer)], { fill: DRY });
    draw(view, [...water, [waveX.at(-1), heights[0]], [waveX[0], heights[0]]], { fill: WATER });
    draw(view, water, { stroke: "#1f6fb4" });
    draw(view, chine, { stroke: GREY });
    draw(view, [...keel, ...aftward(sheer), keel[0]], { stroke: INK, width: 1.4 });
    write(view, "⊕", view.x(0), view.y(now(frames.height)), "center", INK);
  }

  // A pixel takes the pressure at its outer edge, or the ridge would fall between two of them.
  function bottomImage(frame, columns, rows) {
    const image = new ImageData(columns, 2 * rows), rowWidth = widest / rows;
    for (let column = 0; column < columns; column++) {
      const [section, along] = between(hull.x, ((column + 0.5) / columns) * length);
      const aft = frame * sections + section;
      const half = (mix(wetted[aft], wetted[aft + 1], along) / BYTE) * widest;
      // A dry section has no pressure to mix in.
      const ahead = !wetted[aft] ? 1 : !wetted[aft + 1] ? 0 : along;
      const shadeAt = (i) => mix(shades[aft * shares.length + i], shades[(aft + 1) * shares.length + i], ahead);
      for (let row = 0; row * rowWidth < half; row++) {
        const [inner, outward] = between(shares, ((row + 1) * rowWidth) / half);
        const colour = 3 * Math.round(mix(shadeAt(inner), shadeAt(inner + 1), outward));
        for (const line of [rows + row, rows - 1 - row]) {
          const pixel = 4 * (line * columns + column);
          for (let i = 0; i < 3; i++) image.data[pixel + i] = colours[colour + i];
          image.data[pixel + 3] = BYTE;
        }
      }
    }
    return image;
  }

  const bottom = document.createElement("canvas");

  function drawPlan(view, frame) {
    const port = hull.x.map((x, i) => [x, hull.half[i]]);
    const outline = [...port, ...port.map(([x, y]) => [x, -y]).reverse(), port[0]];
    const [left, top] = [view.x(0), view.y(widest)];
    const [width, height] = [view.x(length) - left, view.y(-widest) - top];
    const image = bottomImage(frame, Math.ceil(width), Math.ceil(height / 2));
    Object.assign(bottom, { width: image.width, height: image.height });
    bottom.getContext("2d").putImageData(image, 0, 0);
    axes(view, `forward of the transom [${units.length}]`, `across [${units.length}]`);
    draw(view, outline, { fill: DRY });
    view.pen.drawImage(bottom, left, top, width, height);
    draw(view, outline, { stroke: GREY });
    if (!frames.wet[frame]) write(view, "in the air", view.x(length / 2), view.y(0));
    drawColourBar(view);
  }

  function drawColourBar(view) {
    const width = Math.min(0.9 * view.width, 480), left = view.left + (view.width - width) / 2;
    const top = view.foot + FOOT + 4, step = width / (BYTE + 1);
    for (let shade = 0; shade <= BYTE; shade++) {
      view.pen.fillStyle = `rgb(${colours.subarray(3 * shade, 3 * shade + 3).join()})`;
      view.pen.fillRect(left + shade * step, top, step + 1, 10);
    }
    view.pen.fillStyle = GREY;
    for (const [tick, share] of film.ticks) {
      view.pen.fillRect(left + share * width, top + 10, 1, 3);
      write(view, tick, left + share * width, top + 21);
    }
    write(view, `total pressure [${units.pressure}]; grey is dry`, left + width / 2, top + 36);
  }

  function drawTrace(view, time) {
    const upright = (at, style) => draw(view, view.up.map((y) => [at, y]), style);
    axes(view, "time [s]", "acceleration [g]");
    if (film.slam !== null) {
      upright(frames.time[film.slam], { stroke: SLAM, dash: [2, 3] });
      write(view, "slam", view.x(frames.time[film.slam]) - 6, TOP + 8, "right", SLAM);
    }
    ["bow", "cg"].forEach((gauge, i) => {
      const [name, colour] = GAUGES[gauge];
      draw(view, trace.time.map((at, step) => [at, trace[gauge][step]]), { stroke: colour, width: 1.3 });
      write(view, `— ${name}`, view.left + view.width - 55 * i, view.foot + 25, "right", colour);
    });
    upright(time, { stroke: INK, width: 1.5 });
  }

  function readOut(frame) {
    const fixed = (value, decimals) => (+value.toFixed(decimals) + 0).toFixed(decimals);
    const pressure = (values) => (+values[frame].toPrecision(3) + 0).toLocaleString("en");
    const parts = [
      `time ${fixed(frames.time[frame], 3)} s`,
      `trim ${fixed(frames.trim[frame], 2)}°`,
      ...Object.entries(GAUGES).map(([gauge, [name]]) => `${name} ${fixed(frames[gauge][frame], 2)} g`),
      `pressure from ${pressure(frames.least)} to ${pressure(frames.greatest)} ${units.pressure}`,
    ];
    const spans = parts.map((textContent) => Object.assign(document.createElement("span"), { textContent }));
    byId("readout").replaceChildren(...spans);
  }

  // The controls.

  let views = layOut(), time = start, request = null;

  function show(moment) {
    const frame = nearestFrame((time = moment));
    drawSide(views.side, time);
    drawPlan(views.plan, frame);
    drawTrace(views.trace, time);
    readOut(frame);
    byId("scrubber").value = frame;
  }

  // At rest the page shows a frame, so that all its pictures and numbers are of one step.
  function stopAt(frame) {
    cancelAnimationFrame(request);
    request = null;
    byId("play").textContent = "Play";
    show(frames.time[frame]);
  }

  function play() {
    let before;
    function advance(now) {
      const passed = ((now - (before ?? now)) / 1000) * byId("rate").value;
      before = now;
      show(start + ((time - start + passed) % (end - start)));
      request = requestAnimationFrame(advance);
    }
    byId("play").textContent = "Pause";
    request = requestAnimationFrame(advance);
  }

  function followPointer(event) {
    const share = (event.offsetX - views.trace.left) / views.trace.width;
    if (event.buttons) stopAt(nearestFrame(mix(start, end, share)));
  }

  byId("play").onclick = () => (request === null ? play() : stopAt(nearestFrame(time)));
  byId("slam").onclick = () => stopAt(film.slam);
  byId("slam").hidden = film.slam === null;
  byId("scrubber").max = last;
  byId("scrubber").oninput = (event) => stopAt(+event.target.value);
  byId("trace").onpointerdown = byId("trace").onpointermove = followPointer;
  addEventListener("resize", () => {
    views = layOut();
    show(time);
  });
  stopAt(film.slam ?? 0);

  // A page that holds this one in a frame cannot measure it.
  const tellHeight = () => parent.postMessage({ playingHeight: document.body.offsetHeight }, "*");
  if (parent !== window) new ResizeObserver(tellHeight).observe(document.body);
})();
