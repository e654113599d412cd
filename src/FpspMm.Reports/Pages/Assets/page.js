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
  const [best, likely, worst] = schedule.makespan;
  const gapOf = name => schedule.gaps.filter(([own]) => own === name).map(([, bound, gap]) => `lower bound ${figure(bound)}; this schedule ${gap}`);
  const others = schedule.gaps.map(([name]) => name).filter(name => !plan.objectives.includes(name));
  return [
    ...plan.objectives.map((name, i) => [name, [figure(schedule.objectives[i]), ...gapOf(name)].join("\n")]),
    ...others.map(name => [name, ["not minimised", ...gapOf(name)].join("\n")]),
    ["likely end", when(plan, likely)],
    ["best and worst case", `${when(plan, best)} and ${when(plan, worst)}`],
    ["risk", `half of ${figure(schedule.plays)} plays, with one draw for each mould, end by ${when(plan, schedule.quantiles[0])}, and 95% by ${when(plan, schedule.quantiles[1])}`],
    ...schedule.lateness ? [["late jobs", `${schedule.late.filter(each => each[3] >= 0.5).length} in at least half of the plays`]] : [],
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
    part("verdicts").replaceChildren();
    for (const [text, isBroken] of schedule.verdicts) add(part("verdicts"), isBroken ? "h2" : "p", { class: isBroken ? "broken" : "kept" }, text);
    fill(part("missed"), schedule.missed);
    fill(part("rules"), schedule.rules);
    part("lateness").hidden = !schedule.lateness;
    part("verdict").textContent = schedule.lateness ?? "";
    fill(part("facts"), factsOf(plan, schedule));
    fill(part("chain"), schedule.chain.map(([what, from, to]) => [when(plan, from), when(plan, to), what]));
    fill(part("late"), schedule.late.map(([causes, job, end, chance]) => [plan.jobs[job], when(plan, plan.dues[job][0]), when(plan, end), `${Math.round(100 * chance)}%`, causes]));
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
  fill(part("unavoidable"), plan.unavoidable.map(([why, job, end]) => [plan.jobs[job], when(plan, plan.dues[job][0]), when(plan, end), why]));
  // The list keeps the height that the longest needs, so that the front does not move under the pointer.
  const mostLate = plan.schedules.reduce((most, schedule) => Math.max(most, schedule.late.length), 0);
  if (plan.schedules.length > 1 && mostLate > 0) part("lateness").querySelector(".columns").style.setProperty("--rows", mostLate);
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
