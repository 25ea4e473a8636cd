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

const markdown = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function figuresOf(result) {
  return Object.entries(result.units).flatMap(([figure, unit]) =>
    result.sides.map((side) => [
      side.toLocaleString('en'),
      unit,
      ...Object.values(summarize(result, side, figure)).map(format),
    ]),
  );
}

function judge(result, { side, figure, limit, over }) {
  const value = summarize(result, side, figure).median / (over ? summarize(result, over, figure).median : 1);
  const [own, other] = [side, over].map((name) => name?.toLocaleString('en'));
  const measure = over ? `${own} ÷ ${other}` : `${own}, ${result.units[figure]}`;
  return [result.name, measure, format(value), limit, value <= limit ? 'met' : '**missed**'];
}

/** The results as Markdown, with one figure in a cell: the targets, and then a table for each scenario. */
export function printTables(results) {
  const verdicts = results.flatMap((result) => result.targets.map((target) => judge(result, target)));
  return [
    '## Targets',
    markdown(['Scenario', 'Measure', 'Median', 'At most', 'Verdict'], verdicts),
    '## Figures',
    ...results.flatMap((result) => [
      `**${result.name}.** ${result.title}`,
      markdown(['Of', 'Unit', 'Median', 'Least', 'Most'], figuresOf(result)),
    ]),
  ].join('\n\n');
}
