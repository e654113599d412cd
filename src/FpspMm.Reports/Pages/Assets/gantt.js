"use strict";
// Fuzzy Gantt charts as SVG. Names only ever become text nodes.

// Light forms of Okabe and Ito's colours, for dark labels. No meaning rests on colour alone.
const BAR_COLOURS = ["#8ecbf0", "#f2c366", "#73cdb3", "#f5ec85", "#e3b3cf", "#f0a677", "#7fb0d6", "#c9bbec"];
const ROW = 44, BAR = 16, SPREAD = 10, AXIS = 24, HOUR = 3600000, PRINT_WIDTH = 980, PRINT_HEIGHT = 600;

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

class Gantt {
  constructor(host, plant, rows) {
    Object.assign(this, { plant, byMachine: rows === "machine" });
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
    this.drawKey(add(host, "p", { class: "key" }));
    for (const event of ["resize", "beforeprint", "afterprint"]) addEventListener(event, () => this.draw(event === "beforeprint"));
  }

  drawKey(key) {
    const entry = (text, tag, attributes) => {
      const span = add(key, "span");
      add(add(span, "svg", { width: 22, height: 12 }), tag, { width: 22, height: 12, ...attributes });
      span.append(text);
      key.append(" ");
    };
    entry(`job, coloured by ${this.byMachine ? "mould" : "machine"}`, "rect", { fill: BAR_COLOURS[0] });
    entry("on the critical chain", "rect", { fill: BAR_COLOURS[0], stroke: "#000", "stroke-width": 4 });
    entry("the last job's end", "line", { x1: 11, x2: 11, y2: 12, stroke: "#000", "stroke-dasharray": "2 3" });
    entry("set-up", "rect", { fill: "#fff", stroke: "#555", "stroke-width": 2 });
    entry("maintenance", "rect", { fill: "#333" });
    entry("closed", "rect", { fill: "#777", "fill-opacity": 0.3 });
    entry("past its due date", "line", { x2: 22, y1: 6, y2: 6, stroke: "#b3261e", "stroke-width": 5, "stroke-dasharray": "4 2" });
    entry("best, likely and worst: end above, start below", "polygon", { points: "0,12 8,1 22,12", class: "spread" });
  }

  show(schedule) {
    this.schedule = schedule;
    this.draw();
  }

  draw(forPrint = false) {
    const { plant, schedule } = this, column = this.byMachine ? 1 : 2;
    const used = new Set([...schedule.operations.map(each => each[column]), ...schedule.maintenance.map(each => each[0])]);
    const rows = [...plant.resources.keys()].filter(i => this.byMachine ? i < plant.machineCount : i >= plant.machineCount && used.has(i));
    const pitch = this.spreads.value === "0" ? BAR + 8 : ROW;
    // On paper each page gets its own axis, and no row is cut.
    const blockSize = forPrint ? Math.floor(PRINT_HEIGHT / pitch) : rows.length;
    const namesWidth = Math.min(220, 16 + 7 * rows.reduce((most, i) => Math.max(most, plant.resources[i].length), 0));
    const width = forPrint ? PRINT_WIDTH - namesWidth : Math.max(300, this.blocks.clientWidth - namesWidth) * 2 ** this.zoom.value;
    this.blocks.replaceChildren();
    for (let first = 0; first < rows.length; first += blockSize) this.drawBlock(rows.slice(first, first + blockSize), column, pitch, namesWidth, width);
  }

  drawBlock(rows, column, pitch, namesWidth, width) {
    const { plant, schedule } = this, scroller = add(this.blocks, "div", { class: "scroller" }), height = AXIS + pitch * rows.length + 4;
    this.tops = new Map(rows.map((resource, row) => [resource, AXIS + pitch * row + (pitch - BAR) / 2]));

    const names = add(scroller, "svg", { width: namesWidth, height });
    const svg = add(add(scroller, "div"), "svg", { width, height, class: pitch < ROW ? "quiet" : "", role: "img", "aria-label": "Gantt chart" });
    // A replanned schedule starts long after time zero.
    const first = Math.min(schedule.operations.reduce((least, each) => Math.min(least, each[4]), Infinity), schedule.maintenance.reduce((least, each) => Math.min(least, each[1]), Infinity));
    const last = Math.max(schedule.makespan[2], first + 1e-6);
    this.x = time => 1 + (width - 12) * Math.max(0, (time - first) / (last - first));

    for (const [time, text] of ticks(plant, first, last, width / 95)) {
      add(svg, "line", { x1: this.x(time), x2: this.x(time), y1: AXIS - 6, y2: height, stroke: "#e3e3e3" });
      if (this.x(time) < width - 7 * text.length) add(svg, "text", { x: this.x(time) + 2, y: AXIS - 9, fill: "#555" }, text);
    }
    for (const [resource, top] of this.tops) add(names, "text", { x: 0, y: top + 12 }, plant.resources[resource]);
    for (const each of schedule.maintenance) this.drawMaintenance(svg, each);
    for (const each of schedule.operations) if (this.tops.has(each[column])) this.drawJob(svg, each, column);
    const end = this.x(schedule.makespan[+this.shownCase.value]);
    add(svg, "line", { x1: end, x2: end, y1: AXIS, y2: height, stroke: "#000", "stroke-dasharray": "2 3" });
    const veil = (from, to, y, tall) => to > Math.max(first, from) && from < last && this.box(svg, from, to, y, { height: tall, fill: "#777", "fill-opacity": 0.3, "pointer-events": "none" });
    for (const [from, to] of plant.closed) veil(from, to, AXIS, height - AXIS);
    for (const [resource, from, to] of plant.unavailable) if (this.tops.has(resource)) veil(from, to, this.tops.get(resource) - 3, BAR + 6);
  }

  box(parent, from, to, y, attributes) {
    return add(parent, "rect", { x: this.x(from), y, width: Math.max(0.6, this.x(to) - this.x(from)), height: BAR, ...attributes });
  }

  drawMaintenance(svg, [resource, ...times]) {
    if (!this.tops.has(resource)) return;
    const shown = +this.shownCase.value, bar = this.box(svg, times[shown], times[3 + shown], this.tops.get(resource) + 4, { fill: "#333", height: BAR - 8 });
    add(bar, "title", {}, `Maintenance of ${this.plant.resources[resource]}\nstarts ${threeCases(this.plant, times.slice(0, 3))}\nends ${threeCases(this.plant, times.slice(3))}`);
  }

  drawJob(svg, operation, column) {
    const { plant, x } = this, shown = +this.shownCase.value, top = this.tops.get(operation[column]);
    const [job, machine, mould, isCritical] = operation, [setup, start, end] = [4, 7, 10].map(i => operation.slice(i, i + 3));
    const name = plant.jobs[job], [due] = plant.dues[job], group = add(svg, "g", { class: "job" });
    add(group, "title", {}, `${name} on ${plant.resources[machine]} with ${plant.resources[mould]}\nstarts ${threeCases(plant, start)}\nends ${threeCases(plant, end)}`
      + (due === undefined ? "" : `\ndue ${when(plant, due)}`));
    for (const [[best, likely, worst], base, tip] of [[end, top, top - SPREAD], [start, top + BAR, top + BAR + SPREAD]])
      if (worst > best) add(group, "polygon", { class: "spread", points: `${x(best)},${base} ${x(likely)},${tip} ${x(worst)},${base}` });
    if (setup[shown] < start[shown]) this.box(group, setup[shown], start[shown], top, { fill: "#fff", stroke: "#555" });
    const colour = BAR_COLOURS[(this.byMachine ? mould - plant.machineCount : machine) % BAR_COLOURS.length];
    this.box(group, start[shown], end[shown], top, { fill: colour, stroke: isCritical ? "#000" : "#666", "stroke-width": isCritical ? 2 : 0.4 });
    if (end[shown] > due + 1e-4) {
      const y = top + BAR + 1.5;
      add(group, "line", { x1: x(Math.max(due, start[shown])), x2: x(end[shown]) + 1, y1: y, y2: y, stroke: "#b3261e", "stroke-width": 5, "stroke-dasharray": "4 2" });
    }
    if (x(end[shown]) - x(start[shown]) > 6.8 * name.length + 2) add(group, "text", { x: (x(start[shown]) + x(end[shown])) / 2, y: top + 12, "text-anchor": "middle" }, name);
  }
}
