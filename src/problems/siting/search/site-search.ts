import { type State, type StepOptimiser, update } from '../../../engine/index.js';
import { clamp } from '../../../support/interval.js';
import { Random } from '../../../support/random.js';
import { workloadOf, endIfSpent, WORK } from './workload.js';
import type { SiteModel } from './model.js';
import { SITE_SEARCH } from './name.js';
import { layoutsIn, type Pool, poolMemory } from './pool.js';
import { PoolSearch } from './pool-search.js';
import {
  BY_GENE,
  checkLayouts,
  countEdits,
  feasibilityIn,
  isSame,
  type Numbering,
  sitesOf,
  startAfter,
  withSites,
} from './population.js';
import { type Feasibility } from '../placement/feasibility.js';

/** A small problem is not given more moves than this. */
const MOVES_PER_CANDIDATE = 1500;

/**
 * A population that the search did not make itself, such as the first, is taken as the layout to better. After a user's
 * edit the pool is begun again, since its layouts may lack a pinned site.
 */
function poolFor(state: State, given: readonly number[], model: SiteModel, feasibility: Feasibility): Pool {
  const [saved, edits] = [poolMemory.get(state), countEdits(state)];
  const pool = saved?.edits === edits ? saved : null;
  if (pool) checkLayouts(poolMemory.name, layoutsIn(pool), model.layout.candidates);
  if (pool && isSame(pool.incumbent.sites, given)) return pool;
  const sites = feasibility.repair(given.length > 0 ? given : model.first) ?? model.first;
  model.layout.load(sites);
  const incumbent = { sites, score: model.layout.score() + 0 };
  if (!pool) return { edits, start: incumbent.score, incumbent, members: [], annealing: null };
  const scores = pool.members.map(({ score }) => score);
  const worst = scores.indexOf(Math.min(...scores));
  return {
    ...pool,
    incumbent,
    members: pool.members.map((member, index) => (index === worst ? incumbent : member)),
  };
}

/** A large problem gets one annealing, unless even that would take too long. */
function usualBudget({ problem }: State, { effort, movesPerSite, layout }: SiteModel): number {
  const moves = clamp(movesPerSite * problem.count.typical, WORK.usual / effort, WORK.most / effort);
  return Math.ceil(Math.min(moves, MOVES_PER_CANDIDATE * layout.candidates));
}

/** The optimiser of a problem whose sites stand on numbered candidates. Its population is its best layout. */
export function siteSearch(modelOf: () => SiteModel, numbering: Numbering = BY_GENE): StepOptimiser {
  return {
    name: SITE_SEARCH,
    start: startAfter(modelOf),
    step(state) {
      const [model, random] = [modelOf(), new Random(state.random)];
      const workload = workloadOf(state, model, usualBudget(state, model));
      const { budget, moves } = workload;
      const feasibility = feasibilityIn(state, model.feasibility, numbering);
      const pool = poolFor(state, sitesOf(state, numbering), model, feasibility);
      const search = new PoolSearch(model, feasibility, pool, random, budget, budget - state.created);
      const created = state.created + search.run(moves);

      const next = poolMemory.set(update(state, { created, random: random.save() }), search.save());
      const isUnbeatable = search.best.score + model.tolerance >= (model.ceiling ?? Infinity);
      return endIfSpent(
        withSites(next, search.best.sites, numbering),
        workload,
        search.converged || isUnbeatable,
      );
    },
  };
}
