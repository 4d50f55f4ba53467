// Numbers and text as people read them.

export const grouped = (value: number): string => value.toLocaleString('en-US', { maximumFractionDigits: 2 });

export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

export const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

export const significant = (value: number): string => String(Number(value.toPrecision(7)));

export function duration(seconds: number): string {
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  if (seconds < 60) return `${seconds.toFixed(1)} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${Math.floor(seconds % 60)} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** One line, with nothing in it that a terminal would obey. */
export const printable = (text: string): string => text.replace(/\s*\p{Cc}[\s\p{Cc}]*/gu, ' ');

export type Row = readonly [label: string, value: string];

export function aligned(rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `  ${printable(label).padEnd(width)}  ${printable(value)}\n`).join('');
}
