// The moves of the site search for plain maximal covering.
import type { Part } from '../../../../engine/index.js';
import { sum } from '../../../../support/interval.js';
import type { Random } from '../../../../support/random.js';
import type { Cells } from '../../tables/cells.js';
import type { Coverage } from '../coverage.js';
import type { Siting } from '../ground.js';
import { lengthOfList, listAt } from '../../tables/lists.js';
import type { Moves } from '../../search/model.js';
import { acceptableLoss } from '../../search/thresholds.js';
import { OpenSites } from '../../search/open-sites.js';
import { searchForNeed } from './tally.js';
import type { CoverTable } from './cover-table.js';
import { Gains } from './gains.js';

/** In rough nanoseconds. */
const RELOCATION = { fixed: 1000, perPair: 1.6 };
/** Choosing among all is worth about this many moves that each try one candidate. */
const TRIES_PER_RELOCATION = 40;
const MOVES_PER_SITE = { relocations: 500, swaps: 8000 };
const JUMPS = 0.1;

/** Each move chooses among all the candidates near a site. */
function relocations(table: CoverTable, start: readonly number[]): Moves {
  const gains = new Gains(table);
  const layout = new OpenSites(table.cells.starts.length - 1, gains);
  const pairsOf = (site: number): number =>
    listAt(table.cells, site).reduce((pairs, cell) => pairs + lengthOfList(table.servers, cell), 0);
  return {
    layout,
    effort: RELOCATION.fixed + (RELOCATION.perPair * sum(start.map(pairsOf))) / start.length,
    movesPerSite: MOVES_PER_SITE.relocations,
    move(site, temperature, random, { pinned }) {
      if (pinned.has(site)) return;
      const destination = gains.destinationOf(site, temperature, random);
      if (destination !== site) layout.swap(site, destination);
    },
  };
}

/** Each move tries one candidate, 32 cells at a time. It needs no table, and is the faster where sites reach far. */
function swaps(siting: Siting, coverage: Coverage, effort: number): Moves {
  const footprintOf = (site: number): Cells => siting.footprint([site]);
  const before = coverage.covered;
  const layout = new OpenSites(siting.choices, {
    open: (site) => coverage.add(footprintOf(site)),
    close: (site) => coverage.remove(footprintOf(site)),
    score: () => coverage.covered - before,
  });
  const propose = (site: number, random: Random): Part =>
    (random.uniform() < JUMPS && searchForNeed(coverage, siting, random)) ||
    siting.neighbour({ site }, random, 1);
  return {
    layout,
    effort,
    movesPerSite: MOVES_PER_SITE.swaps,
    move(site, temperature, random, { pinned }) {
      const other = propose(site, random).site;
      if (layout.has(other) || pinned.has(site)) return;
      const gain = coverage.gainOfMoving(footprintOf(site), footprintOf(other));
      if (gain >= -acceptableLoss(temperature, random)) layout.swap(site, other);
    },
  };
}

/** `base` holds the existing sites, and is taken over. `effort` is that of scoring one candidate on its own. */
export function coverMoves(
  siting: Siting,
  base: Coverage,
  table: CoverTable | undefined,
  first: readonly number[],
  effort: number,
): Moves {
  const tabled = table && relocations(table, first);
  return tabled && tabled.effort < TRIES_PER_RELOCATION * effort ? tabled : swaps(siting, base, effort);
}
