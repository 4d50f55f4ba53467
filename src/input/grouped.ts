/** `1234567` as `1,234,567`. The first call of `toLocaleString` would add 20 ms to every start. */
export const grouped = (value: number): string =>
  String(value).replace(/\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ','));
