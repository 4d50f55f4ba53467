// The search that the flags ask for, as plain data that a checkpoint can keep.
import { randomInt } from 'node:crypto';
import type * as t from 'io-ts';
import { InputError, OptionError } from '../../../src/errors.js';
import { threshold, tournament } from '../../../src/flies/selection.js';
import { flag, jsonObject, number, oneOf, shape, whole } from '../../../src/input/codecs.js';
import { parse } from '../../../src/input/parse.js';
import { seedCodec } from '../../../src/state/start.js';
import { gbest, nearest, ring } from '../../../src/swarm/neighbourhood.js';
import type { Optimiser } from '../../../streams/optimisers/optimiser.js';
import { optimiserName, optimiserNamed } from '../../../streams/optimisers/registry.js';
import { anyOf } from '../../../streams/rules/combine.js';
import { target } from '../../../streams/rules/fitness.js';
import { budget, elapsed, generations } from '../../../streams/rules/limits.js';
import type { Rule } from '../../../streams/rules/rule.js';
import type { RunFlags } from './flags.js';

const limitsCodec = shape(
  {},
  { budget: whole({ min: 1 }), generations: whole({ min: 0 }), time: number({ above: 0 }), target: number() },
);

export const planCodec = shape({
  algorithm: optimiserName,
  seed: seedCodec,
  options: jsonObject,
  strict: flag,
  limits: limitsCodec,
});

export type Plan = t.TypeOf<typeof planCodec>;

const defined = (fields: object): object =>
  Object.fromEntries(Object.entries(fields).filter(([, v]) => v !== undefined));

export const limitsOf = ({ budget, generations, time, target }: RunFlags): Plan['limits'] =>
  parse(limitsCodec, defined({ budget, generations, time, target }));

export function planOf(flags: RunFlags): Plan {
  const { algorithm = 'anneal', seed = randomInt(1e9), rates, population, set, strict = false } = flags;
  const options = { ...set, ...defined({ rates, population }) };
  return parse(planCodec, { algorithm, seed, options, strict, limits: limitsOf(flags) });
}

/** Options that are functions in code, and here a name with an optional size: `ring:2`. */
const STRATEGIES: Readonly<Record<string, Readonly<Record<string, (size?: number) => unknown>>>> = {
  selection: { threshold, tournament },
  neighbourhood: { gbest, ring, nearest },
};

function optionValue(option: string, value: unknown): unknown {
  if (option === 'adapt') return String(value).split(',');
  if (!Object.hasOwn(STRATEGIES, option)) return value;
  const [name, size] = String(value).split(':') as [string, string?];
  const strategies = STRATEGIES[option];
  return strategies[parse(oneOf(...Object.keys(strategies)), name, option)](
    size === undefined ? undefined : Number(size),
  );
}

export function optimiserOf({ algorithm, options }: Plan): Optimiser {
  try {
    const values = Object.entries(options).map(
      ([option, value]) => [option, optionValue(option, value)] as const,
    );
    return optimiserNamed(algorithm, Object.fromEntries(values));
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const flagged = /^(rates|population)\b/.test(error.option)
      ? `--${error.message}`
      : `--set ${error.message}`;
    throw new InputError(`for --algorithm ${algorithm}, ${flagged}`);
  }
}

/** `spent` is the milliseconds that the run took before it was resumed. */
export function ruleOfLimits(limits: Plan['limits'], clock: () => number, spent: number): Rule {
  const rules = [
    limits.target !== undefined && target(limits.target),
    limits.budget !== undefined && budget(limits.budget),
    limits.generations !== undefined && generations(limits.generations),
    limits.time !== undefined && elapsed(Math.max(0, limits.time - spent), clock),
  ];
  return anyOf(...rules.filter((rule) => rule !== false));
}
