// Covering with no limit but the number of sites.
import type { Part } from '../../../../engine/index.js';
import { canBound, lowerBound } from '../../search/bound.js';
import type { Coverage } from '../coverage.js';
import { effortOf } from './effort.js';
import { greedySites } from './greedy.js';
import { lazy } from '../../tables/lazy.js';
import { placementModelOf, type SiteModel } from '../../search/model.js';
import { Feasibility } from '../../placement/feasibility.js';
import { coverageOf, withoutRepeats } from '../survey.js';
import { CoverTally } from './tally.js';
import { type CoverTable, coverTableOf } from './cover-table.js';
import { type Method, type Question, scaleOf } from './method.js';
import { coverMoves } from './moves.js';
import { lazyTable } from '../../../../support/shared-table.js';

/** The share by which two whole discs differ on a region's lattice. */
const DISC_ERROR = 0.01;

/** Covering is the p-median problem in which a covered point costs nothing, and any other its weight. */
function coverBound(
  { cells, weights }: CoverTable,
  count: number,
  uncovered: number,
  base: Coverage,
): number | undefined {
  if (!canBound(cells.items.length, cells.starts.length)) return undefined;
  const otherwise = weights.map((weight, cell) => ((base.lacking(cell >> 5) >> cell) & 1) * weight);
  return lowerBound(
    { points: cells, otherwise, count },
    uncovered,
    otherwise.map((weight) => weight / 2),
  );
}

export function plainMethod({ ground, siting, existing, limits, target, worth }: Question): Method {
  const { total } = ground.demand;
  const { effort, greedyStride } = effortOf(ground, siting);
  const coverageWith = (parts: readonly Part[]): Coverage =>
    coverageOf(ground, [...existing, ...parts.map(siting.spotOf)]);
  const isListed = siting.places < Infinity && target === undefined && limits.most > 0;
  const isSearched = isListed && ground.kind !== 'plan';
  const build = (): { readonly table?: CoverTable } => ({
    table: coverTableOf(ground, siting, coverageWith([])),
  });
  // Threads need the table only for the search.
  const built = isSearched ? lazyTable('cover table', build) : lazy(build);

  function extend(start: readonly Part[]): readonly Part[] {
    const [parts, coverage] = [[...start], coverageWith(start)];
    const more = greedySites(ground, siting, coverage, greedyStride);
    while (parts.length < limits.most && coverage.covered / total < (target ?? 1)) {
      const next = more.next();
      if (next.done) break;
      parts.push(next.value);
    }
    // Nothing is left to gain, but the count stands.
    for (let i = 0; parts.length < limits.fewest; i++) parts.push(siting.choice(i % siting.choices));
    return withoutRepeats(parts, siting);
  }

  /** No site can add more than greedy's first, so nothing is left to gain if its last adds as much. */
  function isUnbeatable(greedy: readonly Part[]): boolean {
    const isRegion = ground.kind === 'region';
    // A candidate that greedy skipped may be better. On a region, two sites that add the same are taken for whole discs.
    if (greedyStride > 1 && !(isRegion && greedy.length > 1)) return false;
    const gainOf = (index: number): number =>
      coverageWith(greedy.slice(0, index)).gainOfAdding(siting.footprint([greedy[index].site]));
    return gainOf(greedy.length - 1) >= (isRegion ? 1 - DISC_ERROR : 1) * gainOf(0);
  }

  function model(greedy: readonly Part[]): SiteModel {
    const first = greedy.map(({ site }) => site);
    const moves = coverMoves(siting, coverageWith([]), built().table, first, effort);
    moves.layout.load(first);
    return {
      ...moves,
      ...placementModelOf(ground.space, new Feasibility(limits, siting), first),
      ...scaleOf(ground, moves.layout.score(), first.length),
      ceiling: isUnbeatable(greedy) ? moves.layout.score() : undefined,
    };
  }

  function bound(covered: number): number | undefined {
    if (covered === total) return total;
    const { table } = built();
    const uncovered = table && coverBound(table, limits.most, total - covered, coverageWith([]));
    return uncovered === undefined ? undefined : total - uncovered;
  }

  return {
    covered: (parts) => coverageWith(parts).covered,
    extend,
    greedyStride,
    listed: (parts) => withoutRepeats(parts, siting),
    definition: () => ({
      effort,
      tally: () => new CoverTally(siting, Object.keys(siting.genes), coverageWith([]), worth, total),
    }),
    model: isSearched ? model : undefined,
    // A region is only sampled, so nothing is proved of it; nor is there time to, where every pixel is a candidate.
    bound:
      isListed && (ground.kind === 'points' || (ground.kind === 'plan' && !siting.onEveryCell))
        ? bound
        : undefined,
  };
}
