import { percent } from '../../cli/format.js';

const compactly = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

/** To some significant digits, with an exponent only when it is very large or small. */
export function short(value: number, digits = 6): string {
  const [rounded, size] = [Number(value.toPrecision(digits)), Math.abs(value)];
  if (size !== 0 && (size < 1e-3 || size >= 1e9)) return rounded.toExponential();
  return rounded.toLocaleString('en-US', { maximumSignificantDigits: digits });
}

export const compact = (value: number): string => compactly.format(value);

export const shortPercent = (share: number): string => `${short(100 * share)}%`;

export const fitnessText = (value: number, asPercent: boolean): string =>
  asPercent ? percent(value) : short(value);
