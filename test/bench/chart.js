import { format, summarize } from './report.js';

const [WIDTH, LABELS, BARS, LINE, GROUP] = [640, 96, 450, 22, 108];

/** Bars for the medians and whiskers for the spread, as SVG. Each scenario has a scale of its own. */
export function drawChart(results) {
  const groups = results.map((result, index) => {
    const [[figure, unit]] = Object.entries(result.units);
    const figures = result.sides.map((side) => ({ side, ...summarize(result, side, figure) }));
    const x = (value) => LABELS + Math.round((value / Math.max(...figures.map(({ most }) => most))) * BARS);
    const bars = figures.map(({ side, median, least, most }, line) => {
      const y = (line + 1) * LINE;
      return `<text x="16" y="${y}">${side}</text>
    <path d="M${LABELS} ${y - 4}H${x(median)}" stroke="${line ? '#b6bec9' : '#2f6fde'}" stroke-width="15"/>
    <path d="M${x(least)} ${y - 4}H${x(most)}" stroke="#1d2530"/>
    <text x="${x(most) + 8}" y="${y}">${format(median)} ${unit}</text>`;
    });
    return `<g transform="translate(0 ${28 + index * GROUP})">
    <text x="16" font-weight="600">${result.title}</text>
    ${bars.join('\n    ')}
  </g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${results.length * GROUP + 8}" font-family="system-ui, sans-serif" font-size="13" fill="#1d2530">
  <rect width="100%" height="100%" rx="8" fill="#fff"/>
  ${groups.join('\n  ')}
</svg>
`;
}
