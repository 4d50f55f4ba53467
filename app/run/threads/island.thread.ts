import { lastValueFrom } from 'rxjs';
import type { Problem } from '../../../src/engine/problem/problem.js';
import type { State } from '../../../src/engine/state/state.js';
import { buildTally, cacheTally, reclaimTally } from '../../../src/engine/state/tally-cache.js';
import { strict } from '../../../src/engine/tally/strict-tally.js';
import { InputError } from '../../../src/support/errors.js';
import { freezeIndividuals } from '../../../src/support/frozen.js';
import type { JsonObject } from '../../../src/support/json.js';
import { orThrow } from '../../../src/support/parse.js';
import { Tables } from '../../../src/support/shared-table.js';
import { giveTables } from '../../../src/support/source.js';
import { runEpoch } from '../../../streams/islands/epoch.js';
import type { Island } from '../../../streams/islands/island.js';
import { optimiserFrom } from '../../../streams/optimisers/from-recipe.js';
import type { Optimiser } from '../../../streams/optimisers/optimiser.js';
import { loadProblemWith } from '../modules/load-problem.js';
import { optimiserOfChoice } from '../optimiser-choice.js';
import { type Answer, failureOf, NOT_REPEATABLE, type Question, type Setup } from './messages.js';
import * as core from '../../../src/index.js';

/** A thread keeps the setups of the last few runs. */
const KEPT = 4;
const setups = new Map<number, Promise<readonly [Problem, Optimiser]>>();

async function problemFrom({ problem: source, tables }: Setup): Promise<Problem> {
  if ('module' in source)
    return loadProblemWith(source.module, source.options as JsonObject, new Tables(tables));
  giveTables(tables);
  return (core as unknown as Record<string, (options: object) => Problem>)[source.builtIn](source.options);
}

async function make(setup: Setup): Promise<readonly [Problem, Optimiser]> {
  const made = await problemFrom(setup);
  if (made.toJSON().fingerprint !== setup.fingerprint) throw new InputError(NOT_REPEATABLE);
  const problem = setup.problem.strict ? strict(made) : made;
  const { optimiser } = setup;
  return [
    problem,
    'recipe' in optimiser
      ? orThrow(optimiserFrom(optimiser.recipe, problem))
      : await optimiserOfChoice(optimiser, problem),
  ];
}

/** The last island that this thread ran. */
let last: State | undefined;

/** Spares an island that has just arrived a new tally, and the slow way of freezing it. */
function receive(problem: Problem, island: Island): void {
  freezeIndividuals(island.population);
  const [state, spare] = [{ ...island, problem }, last?.problem === problem && reclaimTally(last)];
  if (spare) cacheTally(state, buildTally(state, spare));
}

export default async function answer({ setupId, setup, epoch }: Question): Promise<Answer> {
  if (setup && !setups.has(setupId)) {
    if (setups.size === KEPT) setups.delete([...setups.keys()][0]);
    setups.set(setupId, make(setup));
  }
  const made = setups.get(setupId);
  if (!made) return 'lacks the setup';
  try {
    const [problem, optimiser] = await made;
    receive(problem, epoch.island);
    const island = await lastValueFrom(runEpoch(problem, optimiser, epoch));
    last = { ...island, problem };
    return { island };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}
