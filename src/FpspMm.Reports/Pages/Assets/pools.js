// A pool's load over time, as a row of a Gantt chart.

const POOL_ROW = 46, POOL_HEIGHT = 32, POOL_COLOUR = "#0072B2";
const CAPACITY_LINE = { stroke: "#000", "stroke-width": 0.8, "stroke-dasharray": "6 3" };

// [time, amount] wherever the amount that is held changes, in one case. It is counted in hundredths, which add up exactly.
function loadSteps(uses, pool, shown) {
  const changes = new Map(), change = (time, by) => changes.set(time, (changes.get(time) ?? 0) + by);
  for (const [used, amount, ...times] of uses) {
    if (used !== pool) continue;
    change(times[shown], Math.round(100 * amount));
    change(times[3 + shown], -Math.round(100 * amount));
  }
  const steps = [];
  let held = 0;
  for (const [time, by] of [...changes].sort(([one], [other]) => one - other)) {
    held += by;
    steps.push([time, held / 100]);
  }
  return steps;
}

function drawPool(svg, { x, first, last }, [name, capacity], steps, top) {
  const y = amount => top + POOL_HEIGHT * (1 - amount / capacity), group = add(svg, "g", { class: "pool" });
  const peak = steps.reduce((most, [, amount]) => Math.max(most, amount), 0);
  add(group, "title", {}, `${name}: at most ${peak} of ${capacity} in use`);
  const outline = steps.map(([time, amount]) => `H${x(Math.min(time, last))}V${y(amount)}`).join("");
  add(group, "path", { d: `M${x(first)},${y(0)}${outline}H${x(last)}z`, fill: POOL_COLOUR, "fill-opacity": 0.6, stroke: POOL_COLOUR, "stroke-width": 0.6 });
  add(group, "line", { x1: x(first), x2: x(last), y1: top, y2: top, ...CAPACITY_LINE });
}
