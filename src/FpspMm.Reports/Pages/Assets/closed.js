// Closed time as a veil over a Gantt chart. A window is [from, to], or [from, to, every] if it repeats.

const VEIL = { fill: "#777", "fill-opacity": 0.3, "pointer-events": "none" };

// The turns of a repeating window that can be seen between two times.
function turnsOf([from, to, every], first, last) {
  const skipped = Math.max(0, Math.floor((first - to) / every) + 1);
  return { skipped, count: Math.max(0, Math.ceil((last - from) / every) - skipped) };
}

function unroll(window, first, last) {
  const [from, to, every] = window, { skipped, count } = turnsOf(window, first, last);
  return Array.from({ length: count }, (_, i) => [from + (skipped + i) * every, to + (skipped + i) * every]);
}

// Repeating windows that come more than `most` times are drawn as an even shade, as dark as the share that they close.
function drawClosed(svg, { x, first, last }, windows, y, height, most) {
  const repeating = windows.filter(window => window.length > 2);
  const areTooMany = repeating.reduce((sum, window) => sum + turnsOf(window, first, last).count, 0) > most;
  const outline = ([from, to]) => `M${x(from)},${y}h${Math.max(0.6, x(Math.min(to, last)) - x(from))}v${height}H${x(from)}z`;
  const spans = [...windows.filter(window => window.length === 2), ...areTooMany ? [] : repeating.flatMap(window => unroll(window, first, last))]
    .filter(([from, to]) => to > Math.max(first, from) && from < last);
  if (spans.length > 0) add(svg, "path", { class: "closed", d: spans.map(outline).join(""), ...VEIL });
  if (!areTooMany) return;
  const share = Math.min(1, repeating.reduce((sum, [from, to, every]) => sum + (to - from) / every, 0));
  const begins = repeating.reduce((least, [from]) => Math.min(least, from), last);
  add(svg, "path", { class: "often-closed", d: outline([begins, last]), ...VEIL, "fill-opacity": VEIL["fill-opacity"] * share });
}
