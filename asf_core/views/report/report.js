"use strict";
// The width between the margins that report.css gives an A4 page, in CSS pixels.
const PAGE_WIDTH = 700;
const config = JSON.parse(document.getElementById("chart-config").textContent);
const charts = [...document.querySelectorAll(".chart")];

for (const chart of charts) {
  const { data, layout } = JSON.parse(chart.nextElementSibling.textContent);
  layout.font = { family: getComputedStyle(chart).fontFamily, color: getComputedStyle(chart).color, ...layout.font };
  chart.style.height = `${layout.height ?? 400}px`;
  // A map that is narrower has no room for its names, so on a phone it scrolls sideways.
  chart.classList.toggle("map", Boolean(layout.yaxis?.scaleanchor));
  Plotly.newPlot(chart, data, layout, config);
}

// Plotly does not follow the page's width into print by itself.
function setWidths(width) {
  for (const chart of charts) Plotly.relayout(chart, { width, autosize: width === null });
}
addEventListener("beforeprint", () => setWidths(PAGE_WIDTH));
addEventListener("afterprint", () => setWidths(null));
document.getElementById("print").addEventListener("click", () => print());
