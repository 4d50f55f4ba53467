export const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const percent = (share) => `${(100 * share).toFixed(2)}%`;

export const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Prints rows as a Markdown table, ready for the docs. */
export function table(header, rows) {
  const cells = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const rule = line(widths.map((width) => '-'.repeat(width)));
  console.log([line(cells[0]), rule, ...cells.slice(1).map(line), ''].join('\n'));
}

/** Prints a figure beside its target. A miss makes the whole run exit with 1. */
export function check(what, measured, target, met) {
  console.log(`${met ? 'met   ' : 'MISSED'} ${what}: ${measured} (target: ${target})`);
  if (!met) process.exitCode = 1;
}
