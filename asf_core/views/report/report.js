"use strict";
// The width between the margins that report.css gives an A4 page, in CSS pixels.
const PAGE_WIDTH = 700;
const config = JSON.parse(document.getElementById("chart-config").textContent);
const charts = [...document.querySelectorAll(".chart")];
const ranges = new Map();

for (const chart of charts) {
  const { data, layout } = JSON.parse(chart.nextElementSibling.textContent);
  layout.font = { family: getComputedStyle(chart).fontFamily, color: getComputedStyle(chart).color, ...layout.font };
  chart.style.height = `${layout.height ?? 400}px`;
  chart.classList.toggle("wide-chart", layout.meta === "wide");
  // A map widens its ranges to fill its box, and would never narrow them again.
  if (layout.yaxis?.scaleanchor) ranges.set(chart, [[...layout.xaxis.range], [...layout.yaxis.range]]);
  Plotly.newPlot(chart, data, layout, config);
}

// Plotly does not follow the page's width into print by itself.
function setWidths(width) {
  for (const chart of charts) {
    const [x, y] = ranges.get(chart) ?? [];
    const view = x ? { "xaxis.range": [...x], "yaxis.range": [...y] } : {};
    Plotly.relayout(chart, { width, autosize: width === null, ...view });
  }
}
addEventListener("beforeprint", () => setWidths(PAGE_WIDTH));
addEventListener("afterprint", () => setWidths(null));
document.getElementById("print").addEventListener("click", () => print());
