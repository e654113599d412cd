"use strict";
// Fuzzy Gantt charts as SVG. Names only ever become text nodes.

// Light forms of Okabe and Ito's colours, for dark labels. No meaning rests on colour alone.
const BAR_COLOURS = ["#8ecbf0", "#f2c366", "#73cdb3", "#f5ec85", "#e3b3cf", "#f0a677", "#7fb0d6", "#c9bbec"];
const NO_MOULD = -1, NO_MOULD_COLOUR = "#dcd6c8";
const ROW = 44, BAR = 16, SPREAD = 10, AXIS = 24, HOUR = 3600000, PRINT_WIDTH = 980, PRINT_HEIGHT = 600;
const LETTER = 6.8, MOST_WINDOWS = 20000;
const NOW_LINE = { stroke: "#0b57d0", "stroke-width": 1.5 }, MADE_OPACITY = 0.4, ARROW = 8;
const WAIT_LINE = { stroke: "#000", "stroke-width": 1.5, "stroke-dasharray": "1.5 1.5" };
const LATE_LINE = { stroke: "#b3261e", "stroke-width": 5, "stroke-dasharray": "4 2" }, LATE_ORDER_LINE = { stroke: "#b3261e", "stroke-width": 1.5 };

function add(parent, tag, attributes = {}, text) {
  const isSvg = tag === "svg" || parent instanceof SVGElement;
  const element = isSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

const figure = value => value.toLocaleString("en", Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 1 });
// Dates are the plant's wall clock, so they are formatted as UTC whatever the reader's zone.
const when = (plant, time) => plant.unit ? new Date(Math.min(plant.origin + time * plant.unit, 253402300799000)).toISOString().slice(0, 16).replace("T", " ") : figure(time);
const lasting = (plant, time) => plant.unit ? `${figure(time * plant.unit / HOUR)} h` : figure(time);
const threeCases = (plant, [best, likely, worst]) => best === worst ? when(plant, likely) : `${when(plant, likely)} (${when(plant, best)} to ${when(plant, worst)})`;

function ticks(plant, first, last, most) {
  const scale = plant.unit ?? 1, offset = plant.origin ?? 0, wanted = (last - first) * scale / most;
  const power = 10 ** Math.floor(Math.log10(wanted));
  const steps = plant.unit ? [1 / 60, 1 / 12, 1 / 4, 1, 3, 6, 12, 24, 48, 168, 336, 672].map(hours => hours * HOUR) : [1, 2, 5, 10].map(each => each * power);
  const step = steps.find(each => each >= wanted) ?? Math.ceil(wanted / 24 / HOUR) * 24 * HOUR;
  const found = [];
  for (let at = Math.ceil((offset + first * scale) / step) * step; (at - offset) / scale <= last && found.length <= most; at += step) {
    const time = (at - offset) / scale, text = when(plant, time);
    found.push([time, !plant.unit ? text : step >= 24 * HOUR ? text.slice(0, 10) : text.slice(5)]);
  }
  return found;
}

// A schedule's operations by name. The lots of a job share an order, which ends with the latest of them, case by case.
// The running lots come first. Each may say when it really began, and how many pieces it had made before what is left of it.
function lotsOf(schedule, running) {
  const orders = new Map();
  return schedule.operations.map((row, place) => {
    const [job, machine, mould, onChain] = row, [setup, start, end] = [4, 7, 10].map(i => row.slice(i, i + 3));
    if (!orders.has(job)) orders.set(job, { lots: 0, end });
    const order = orders.get(job);
    order.lots++;
    order.end = order.end.map((time, i) => Math.max(time, end[i]));
    const setupEnd = row.length > 14 ? row.slice(14) : start, [began, made] = running[place] ?? [];
    return { job, machine, mould, onChain, setup, setupEnd, start, end, pieces: row[13], number: order.lots, order, isRunning: place < running.length, began, made };
  });
}

// On paper each page gets its own axis, and no row is cut.
function pagesOf(rows) {
  const pages = [];
  let room = 0;
  for (const row of rows) {
    if (row.height > room) {
      pages.push([]);
      room = PRINT_HEIGHT;
    }
    pages.at(-1).push(row);
    room -= row.height;
  }
  return pages;
}

class Gantt {
  constructor(host, plant, rows) {
    Object.assign(this, { plant, rows, byMachine: rows === "machine" });
    const controls = add(host, "p", { class: "controls" });
    const choice = (label, options, chosen) => {
      const select = add(add(controls, "label", {}, label + " "), "select");
      options.forEach((text, i) => add(select, "option", { value: i }, text));
      select.value = chosen;
      select.onchange = () => this.draw();
      return select;
    };
    this.shownCase = choice("Bars show the", ["best case", "likely case", "worst case"], 1);
    this.spreads = choice("Spreads", ["on pointing", "always"], plant.jobs.length <= 70 ? 1 : 0);
    this.zoom = choice("Zoom", ["fit", "2×", "4×", "8×", "16×", "32×"], 0);
    this.blocks = add(host, "div");
    this.key = add(host, "p", { class: "key" });
    for (const event of ["resize", "beforeprint", "afterprint"]) addEventListener(event, () => this.draw(event === "beforeprint"));
  }

  drawKey() {
    const { key } = this;
    key.replaceChildren();
    const entry = (text, tag, attributes) => {
      const span = add(key, "span");
      add(add(span, "svg", { width: 22, height: 12 }), tag, { width: 22, height: 12, ...attributes });
      span.append(text);
      key.append(" ");
    };
    entry(`job, coloured by ${this.byMachine ? "mould" : "machine"}`, "rect", { fill: BAR_COLOURS[0] });
    if (this.byMachine && this.lots.some(lot => lot.mould === NO_MOULD)) entry("job without a mould", "rect", { fill: NO_MOULD_COLOUR });
    if (this.lots.some(lot => lot.onChain)) entry("on the critical chain", "rect", { fill: BAR_COLOURS[0], stroke: "#000", "stroke-width": 4 });
    if (this.plant.running.length > 0) entry("running", "polygon", { points: "6,0 16,6 6,12", fill: "#000" });
    if (this.lots.some(lot => lot.made > 0)) entry("already made", "rect", { fill: BAR_COLOURS[0], "fill-opacity": MADE_OPACITY });
    if (this.plant.now) entry("now", "line", { x1: 11, x2: 11, y2: 12, ...NOW_LINE });
    entry("the last job's end", "line", { x1: 11, x2: 11, y2: 12, stroke: "#000", "stroke-dasharray": "2 3" });
    entry("set-up", "rect", { fill: "#fff", stroke: "#555", "stroke-width": 2 });
    if (this.plant.pools.length > 0) entry("set up, and waiting", "line", { x2: 22, y1: 6, y2: 6, ...WAIT_LINE });
    entry("maintenance", "rect", { fill: "#333" });
    entry("closed", "rect", { fill: "#777", "fill-opacity": 0.3 });
    entry("past its due date or deadline", "line", { x2: 22, y1: 6, y2: 6, ...LATE_LINE });
    if (this.lots.some(lot => lot.number > 1)) entry("lot of a late job (2/3 is its second of three)", "line", { x2: 22, y1: 6, y2: 6, ...LATE_ORDER_LINE });
    entry("best, likely and worst: end above, start below", "polygon", { points: "0,12 8,1 22,12", class: "spread" });
    if (!this.byMachine || this.plant.pools.length === 0) return;
    entry("a pool in use", "rect", { fill: POOL_COLOUR, "fill-opacity": 0.6 });
    entry("its capacity", "line", { x2: 22, y1: 6, y2: 6, ...CAPACITY_LINE });
  }

  show(schedule) {
    this.schedule = schedule;
    this.lots = lotsOf(schedule, this.plant.running);
    this.drawKey();
    this.draw();
  }

  // Rows are numbered as the resources are, and the pools follow those.
  draw(forPrint = false) {
    const { plant, schedule } = this, resourceCount = plant.resources.length;
    const used = new Set([...this.lots.map(lot => lot.mould), ...schedule.maintenance.map(each => each[0])]);
    const resources = [...plant.resources.keys()].filter(i => this.byMachine ? i < plant.machineCount : i >= plant.machineCount && used.has(i));
    const pitch = this.spreads.value === "0" ? BAR + 8 : ROW;
    const rows = [
      ...resources.map(index => ({ index, name: plant.resources[index], height: pitch, bar: BAR })),
      ...(this.byMachine ? plant.pools : []).map(([name], pool) => ({ index: resourceCount + pool, name, pool, height: POOL_ROW, bar: POOL_HEIGHT })),
    ];
    const namesWidth = Math.min(220, 16 + 7 * rows.reduce((most, row) => Math.max(most, row.name.length), 0));
    const width = forPrint ? PRINT_WIDTH - namesWidth : Math.max(300, this.blocks.clientWidth - namesWidth) * 2 ** this.zoom.value;
    // A replanned schedule starts long after time zero.
    const starts = [...this.lots.map(lot => Math.min(lot.setup[0], lot.began ?? Infinity)), ...schedule.maintenance.map(each => each[1])];
    this.first = starts.reduce((least, time) => Math.min(least, time));
    this.last = Math.max(schedule.makespan[2], this.first + 1e-6);
    this.x = time => 1 + (width - 12) * Math.max(0, (time - this.first) / (this.last - this.first));
    this.mostWindows = Math.min(width / 3, MOST_WINDOWS / rows.length);
    this.blocks.replaceChildren();
    for (const block of forPrint ? pagesOf(rows) : [rows]) this.drawBlock(block, pitch < ROW, namesWidth, width);
  }

  drawBlock(rows, isQuiet, namesWidth, width) {
    const { plant, schedule } = this, scroller = add(this.blocks, "div", { class: "scroller" }), shown = +this.shownCase.value;
    let height = AXIS;
    this.tops = new Map();
    for (const row of rows) {
      this.tops.set(row.index, height + (row.height - row.bar) / 2);
      height += row.height;
    }
    height += 4;

    const names = add(scroller, "svg", { width: namesWidth, height });
    const svg = add(add(scroller, "div"), "svg", { width, height, class: isQuiet ? "quiet" : "", role: "img", "aria-label": "Gantt chart" });
    for (const [time, text] of ticks(plant, this.first, this.last, width / 95)) {
      add(svg, "line", { x1: this.x(time), x2: this.x(time), y1: AXIS - 6, y2: height, stroke: "#e3e3e3" });
      if (this.x(time) < width - 7 * text.length) add(svg, "text", { x: this.x(time) + 2, y: AXIS - 9, fill: "#555" }, text);
    }
    for (const each of schedule.maintenance) this.drawMaintenance(svg, each);
    for (const lot of this.lots) if (this.tops.has(lot[this.rows])) this.drawLot(svg, lot);
    for (const { index, name, pool, bar } of rows) {
      const top = this.tops.get(index);
      add(names, "text", { x: 0, y: top + 12 }, name);
      if (pool !== undefined) {
        add(names, "text", { x: 0, y: top + 26, fill: "#555" }, `of ${plant.pools[pool][1]}`);
        drawPool(svg, this, plant.pools[pool], loadSteps(schedule.uses, pool, shown), top);
      }
      const closed = [...plant.unavailable[index], ...plant.keepsPlantHours[index] ? plant.openedBySome : []];
      drawClosed(svg, this, closed, top - 3, bar + 6, this.mostWindows);
    }
    const end = this.x(schedule.makespan[shown]);
    add(svg, "line", { x1: end, x2: end, y1: AXIS, y2: height, stroke: "#000", "stroke-dasharray": "2 3" });
    if (plant.now >= this.first) add(svg, "line", { class: "now", x1: this.x(plant.now), x2: this.x(plant.now), y1: AXIS, y2: height, ...NOW_LINE });
    drawClosed(svg, this, plant.closed, AXIS, height - AXIS, width / 3);
  }

  box(parent, from, to, y, attributes) {
    return add(parent, "rect", { x: this.x(from), y, width: Math.max(0.6, this.x(to) - this.x(from)), height: BAR, ...attributes });
  }

  drawMaintenance(svg, [resource, ...times]) {
    if (!this.tops.has(resource)) return;
    const shown = +this.shownCase.value, bar = this.box(svg, times[shown], times[3 + shown], this.tops.get(resource) + 4, { fill: "#333", height: BAR - 8 });
    add(bar, "title", {}, `Maintenance of ${this.plant.resources[resource]}\nstarts ${threeCases(this.plant, times.slice(0, 3))}\nends ${threeCases(this.plant, times.slice(3))}`);
  }

  describe({ job, machine, mould, setupEnd, start, end, pieces, number, order, isRunning, began, made }) {
    const { plant } = this, [due] = plant.dues[job], isPart = order.lots > 1;
    return [
      `${plant.jobs[job]} on ${plant.resources[machine]}${mould === NO_MOULD ? "" : ` with ${plant.resources[mould]}`}`,
      isPart && `lot ${number} of ${order.lots}, ${figure(pieces)} pieces`,
      setupEnd !== start && `is set up by ${threeCases(plant, setupEnd)}`,
      isRunning ? `running since ${when(plant, began ?? start[1])}` : `starts ${threeCases(plant, start)}`,
      made > 0 && `${figure(made)} pieces made by ${when(plant, start[1])}`,
      `ends ${threeCases(plant, end)}`,
      isPart && `the whole job ends ${threeCases(plant, order.end)}`,
      due !== undefined && `due ${when(plant, due)}`,
      plant.notes[job],
    ].filter(Boolean).join("\n");
  }

  drawLot(svg, lot) {
    const { plant, x } = this, shown = +this.shownCase.value, top = this.tops.get(lot[this.rows]);
    const [setup, setupEnd, start, end] = [lot.setup, lot.setupEnd, lot.start, lot.end].map(time => time[shown]);
    const group = add(svg, "g", { class: "job" });
    const line = (from, to, y, style) => add(group, "line", { x1: x(from), x2: x(to) + 1, y1: y, y2: y, ...style });
    add(group, "title", {}, this.describe(lot));
    for (const [[best, likely, worst], base, tip] of [[lot.end, top, top - SPREAD], [lot.start, top + BAR, top + BAR + SPREAD]])
      if (worst > best) add(group, "polygon", { class: "spread", points: `${x(best)},${base} ${x(likely)},${tip} ${x(worst)},${base}` });
    if (setupEnd < start) line(setupEnd, start, top + BAR / 2, { class: "wait", ...WAIT_LINE });
    if (setup < setupEnd) this.box(group, setup, setupEnd, top, { fill: "#fff", stroke: "#555", ...lot.onChain === 2 && { stroke: "#000", "stroke-width": 2 } });
    const shade = this.byMachine ? lot.mould - plant.machineCount : lot.machine;
    const colour = lot.mould === NO_MOULD ? NO_MOULD_COLOUR : BAR_COLOURS[shade % BAR_COLOURS.length];
    this.box(group, start, end, top, { fill: colour, stroke: "#666", "stroke-width": 0.4, ...lot.onChain === 1 && { stroke: "#000", "stroke-width": 2 } });
    if (lot.made > 0) this.box(group, lot.began, start, top, { class: "made", fill: colour, "fill-opacity": MADE_OPACITY });
    if (lot.isRunning) {
      const left = x(lot.began ?? start) + 2;
      add(group, "polygon", { class: "running", points: `${left},${top + 3} ${left + ARROW},${top + BAR / 2} ${left},${top + BAR - 3}`, fill: "#000" });
    }

    const [due] = plant.lateFrom[lot.job], isPart = lot.order.lots > 1, isLate = time => time > due + 1e-4;
    if (isPart && isLate(lot.order.end[shown])) line(start, end, top + BAR + 3, { class: "of-late-job", ...LATE_ORDER_LINE });
    if (isLate(end)) line(Math.max(due, start), end, top + BAR + 1.5, { class: "past-due", ...LATE_LINE });
    const name = plant.jobs[lot.job], part = `${lot.number}/${lot.order.lots}`;
    const left = lot.isRunning ? Math.max(x(start), x(lot.began ?? start) + ARROW + 2) : x(start);
    const label = (isPart ? [`${name} ${part}`, part] : [name]).find(text => x(end) - left > LETTER * text.length + 2);
    if (label !== undefined) add(group, "text", { x: (left + x(end)) / 2, y: top + 12, "text-anchor": "middle" }, label);
    if (isPart) this.linkLot(svg, group, lot.job);
  }

  // Pointing at a lot lights up all of its job's.
  linkLot(svg, group, job) {
    const light = isOn => svg.querySelectorAll(`[data-job="${job}"]`).forEach(each => each.classList.toggle("lit", isOn));
    group.dataset.job = job;
    group.onmouseenter = () => light(true);
    group.onmouseleave = () => light(false);
  }
}
