export const format = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

/** The median, the least and the most of one figure over a side's rounds. */
export function summarize({ samples }, side, figure) {
  const values = samples
    .get(side)
    .map((round) => round[figure])
    .sort((a, b) => a - b);
  const middle = (values.length - 1) / 2;
  return {
    median: (values[Math.floor(middle)] + values[Math.ceil(middle)]) / 2,
    least: values[0],
    most: values.at(-1),
  };
}

function describe(result, side) {
  const figures = Object.entries(result.units).map(([figure, unit]) => {
    const { median, least, most } = summarize(result, side, figure);
    const spread = format(least) === format(most) ? '' : ` (${format(least)}–${format(most)})`;
    return `${format(median)} ${unit}${spread}`;
  });
  return `${side.toLocaleString('en')}: ${figures.join(', ')}`;
}

function judge(result, { side, figure, limit, over }) {
  const value = summarize(result, side, figure).median / (over ? summarize(result, over, figure).median : 1);
  const unit = over ? `× ${over}` : result.units[figure];
  return `${format(value)} ${unit}, at most ${limit}: ${value <= limit ? 'met' : '**missed**'}`;
}

/** The results as Markdown. */
export function printTable(results) {
  const rows = results.map((result) => [
    result.title,
    result.sides.map((side) => describe(result, side)).join('<br>'),
    result.targets.map((target) => judge(result, target)).join('<br>'),
  ]);
  return [['Scenario', 'Median (least–most)', 'Target'], ['---', '---', '---'], ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
