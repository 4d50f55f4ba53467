const MOST_TICKS = 4;

/** Round values in a range above 0. uPlot's own are too dense for a low chart, and never end for some ranges. */
export function logTicks(least: number, most: number): number[] {
  const [low, high] = [least, most].map((value) => Math.floor(Math.log10(value)));
  const powers = Array.from({ length: high - low + 1 }, (_, index) => low + index);
  const ticksAt = (digits: readonly number[]): number[] =>
    powers
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((tick) => tick >= least && tick <= most);
  const decades = ticksAt([1]);
  const stride = Math.ceil(decades.length / MOST_TICKS);
  const finer = [ticksAt([1, 2, 3, 4, 5, 6, 7, 8, 9]), ticksAt([1, 2, 5]), ticksAt([1, 3])];
  return (
    finer.find(({ length }) => length <= MOST_TICKS) ?? decades.filter((_, index) => index % stride === 0)
  );
}
