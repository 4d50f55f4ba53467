import type * as t from 'io-ts';
import { listOf, number, refined, shape, whole } from '../input/codecs.js';
import type { Part } from '../problem/genes.js';
import type { Problem } from '../problem/problem.js';

/** Accepts the solutions of a problem: the right number of parts, each with the right genes, within bounds. */
export function layoutOf({ genes, count, openBounds }: Problem): t.Type<readonly Part[]> {
  const values = genes.map(({ name, min, max, integer }) => {
    return [name, (integer ? whole : number)(openBounds ? {} : { min, max })] as const;
  });
  const wanted = count.min === count.max ? `${count.min}` : `from ${count.min} to ${count.max}`;
  return refined(
    listOf(shape(Object.fromEntries(values))),
    ({ length }) => (length < count.min || length > count.max) && `must have ${wanted} parts, not ${length}`,
  );
}
