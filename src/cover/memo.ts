/** About 50 MB. */
const MOST_NUMBERS = 4_000_000;
const NUMBERS_OF_OVERHEAD = 16;

/** Remembers the lists that `compute` gives, and forgets them all whenever they grow too large together. */
export function memo(compute: (key: number) => readonly number[]): (key: number) => readonly number[] {
  const known = new Map<number, readonly number[]>();
  let held = 0;
  return (key) => {
    let list = known.get(key);
    if (list) return list;
    list = compute(key).slice();
    held += list.length + NUMBERS_OF_OVERHEAD;
    if (held > MOST_NUMBERS) {
      known.clear();
      held = 0;
    }
    known.set(key, list);
    return list;
  };
}
