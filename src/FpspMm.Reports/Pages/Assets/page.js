// Draws each part of the page from the JSON inside it.

const dataOf = host => JSON.parse(host.querySelector("script").textContent);
const PLOT_OPTIONS = { responsive: true, displaylogo: false, modeBarButtonsToRemove: ["select2d", "lasso2d"] };

function fill(table, rows) {
  table.hidden = rows.length === 0;
  table.tBodies[0].replaceChildren();
  for (const row of rows) {
    const line = add(table.tBodies[0], "tr");
    for (const cell of row) add(line, "td", {}, cell);
  }
}

function factsOf(plan, schedule) {
  const [best, likely, worst] = schedule.makespan, percent = share => `${(100 * share).toFixed(1)}%`;
  const gap = plan.bound > 0 ? (best + 2 * likely + worst) / 4 / plan.bound - 1 : 0;
  return [
    ...plan.objectives.map((name, i) => [name, figure(schedule.objectives[i])]),
    ["likely end", when(plan, likely)],
    ["best and worst case", `${when(plan, best)} and ${when(plan, worst)}`],
    ["gap to the bound", gap < 1e-9 ? "none: no schedule has a smaller expected makespan" : `the expected makespan${plan.minimisesMakespan ? "" : ", which was not minimised,"} is ${percent(gap)} above a lower bound of ${lasting(plan, plan.bound)}`],
    ["risk", `half of ${figure(schedule.plays)} plays, with one draw for each mould, end by ${when(plan, schedule.quantiles[0])}, and 95% by ${when(plan, schedule.quantiles[1])}`],
    ...plan.dues.some(due => due.length) ? [["late jobs", `${schedule.late.filter(each => each[3] >= 0.5).length} more likely than not; ${schedule.late.length} in the worst case`]] : [],
  ];
}

function startPlan(host) {
  const plan = dataOf(host), part = name => host.querySelector("." + name), fronts = [...host.querySelectorAll(".front")];
  const gantts = ["machine", "mould"].map(rows => new Gantt(part("by-" + rows), plan, rows));
  const nameOf = index => `Schedule ${index + 1} of ${plan.schedules.length}${index === plan.recommended ? ", recommended" : ""}`;

  function show(index) {
    const schedule = plan.schedules[index];
    part("shown").textContent = nameOf(index);
    part("chooser").value = index;
    fill(part("facts"), factsOf(plan, schedule));
    fill(part("chain"), schedule.chain.map(([what, from, to]) => [when(plan, from), when(plan, to), what]));
    fill(part("late"), schedule.late.map(([wait, job, end, chance]) => [plan.jobs[job], when(plan, plan.dues[job][0]), when(plan, end), `${Math.round(100 * chance)}%`, wait]));
    fill(part("loads"), schedule.loads.map(([name, jobs, production, setup, maintenance, busy]) =>
      [name, jobs, ...[production, setup, maintenance].map(time => lasting(plan, time)), `${Math.round(100 * busy)}%`]));
    fill(part("pools"), schedule.poolLoads.map(([work, busy, ...waits], pool) =>
      [...plan.pools[pool], lasting(plan, work), `${Math.round(100 * busy)}%`, ...waits.map(time => lasting(plan, time))]));
    for (const gantt of gantts) gantt.show(schedule);
    for (const front of fronts) Plotly.restyle(front, { x: [[front.data[0].x[index]]], y: [[front.data[0].y[index]]] }, [2]);
  }

  for (const front of fronts) {
    const { data: [points], layout } = dataOf(front);
    const mark = (name, marker) => ({ name, x: [points.x[plan.recommended]], y: [points.y[plan.recommended]], mode: "markers", hoverinfo: "skip", marker });
    const traces = [
      { ...points, text: plan.schedules.map((_, index) => nameOf(index)), hoverinfo: "text", showlegend: false },
      mark("recommended", { symbol: "star", size: 16, color: "#E69F00" }),
      mark("shown", { symbol: "circle-open", size: 24, color: "#000", line: { width: 2 } }),
    ];
    Plotly.newPlot(front, traces, { ...layout, legend: { orientation: "h", x: 1, y: 1, xanchor: "right", yanchor: "bottom" }, margin: { ...layout.margin, t: 70 } }, PLOT_OPTIONS);
    front.on("plotly_click", click => show(click.points[0].pointIndex));
  }
  plan.schedules.forEach((_, index) => add(part("chooser"), "option", { value: index }, nameOf(index)));
  part("chooser").onchange = change => show(+change.target.value);
  show(plan.opened);
}

for (const host of document.querySelectorAll(".plan")) startPlan(host);
for (const host of document.querySelectorAll(".gantt")) {
  const data = dataOf(host);
  new Gantt(host, data, data.rows).show(data.schedule);
}
for (const host of document.querySelectorAll(".figure")) {
  const { data, layout } = dataOf(host);
  Plotly.newPlot(host, data, layout, PLOT_OPTIONS);
}
