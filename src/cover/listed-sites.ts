import { pickCell } from './cells.js';
import { type Ground, type Siting, type Spot, wander } from './ground.js';
import { memo } from './memo.js';
import { PointTree } from './point-tree.js';
import type { Vector } from './space.js';

const NEIGHBOURS = 32;
/** Where candidates are so dense that all the neighbours are close, this share of moves goes further. */
const LONG_MOVES = 0.3;

/** Sites that stand on candidates. They are numbered so that near numbers are near places. */
export function listedSites(ground: Ground, candidates: readonly Spot[], onEveryCell: boolean): Siting {
  const { space, radius } = ground;
  const tree = new PointTree(candidates.length, (index) => space.embed(candidates[index].point));
  const spots = Array.from(tree.order, (index) => candidates[index]);
  const vectorOf = (site: number): Vector => space.embed(spots[site].point);
  const chord = space.chord(radius);

  const footprintOf = memo((site) => ground.footprintAt(spots[site].point));
  const serversOf = memo((cell) => tree.within(space.embed(ground.pointOf(cell)), chord));
  /** First whether the site is crowded, in its own place in the list, and then its neighbours. */
  const surroundingsOf = memo((site) => {
    const [self, ...others] = tree.nearest(vectorOf(site), NEIGHBOURS + 1);
    const crowded =
      others.length === NEIGHBOURS && tree.squareTo(vectorOf(site), others[NEIGHBOURS - 1]) < chord ** 2 / 4;
    return [Number(crowded), ...(others.length > 0 ? others : [self])];
  });
  const nearest: Siting['nearest'] = (point) => ({ site: tree.nearest(space.embed(point), 1)[0] });

  return {
    genes: { site: { min: 0, max: spots.length - 1, integer: true } },
    capacity: spots.length,
    choices: spots.length,
    onEveryCell,
    choice: (site) => ({ site }),
    footprint: (values) => footprintOf(values[0]),
    spotOf: ({ site }) => spots[site],
    nearest,
    neighbour({ site }, random) {
      const around = surroundingsOf(site);
      if (around[0] && random.uniform() < LONG_MOVES)
        return nearest(wander(space, spots[site].point, radius, random));
      return { site: around[1 + random.below((around.length - 1) * random.uniform())] };
    },
    serving(cell, random) {
      const servers = serversOf(cell);
      const at = 2 * random.below(servers.length / 2);
      return servers.length > 0 ? { site: pickCell(servers[at], servers[at + 1], random) } : undefined;
    },
  };
}
