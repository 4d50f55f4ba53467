// One run, from its first state to its files: what every command but `study` does with its job.
import { identity, lastValueFrom, type Observable, pipe, tap } from 'rxjs';
import { resultOf } from '../../../src/state/result.js';
import { snapshotOf } from '../../../src/state/snapshot.js';
import type { State } from '../../../src/state/state.js';
import type { Optimiser } from '../../../streams/optimisers/optimiser.js';
import { anyOf } from '../../../streams/rules/combine.js';
import { aborted } from '../../../streams/rules/limits.js';
import type { Rule } from '../../../streams/rules/rule.js';
import { saveCheckpoints } from '../../checkpoint/save.js';
import { STOPPED } from '../../dashboard/board.js';
import { EXIT } from '../exit-codes.js';
import { duration } from '../format.js';
import { onClosedPipe, onInterrupt } from '../interrupt.js';
import { ProgressBar } from '../progress-bar.js';
import type { RunFlags } from './flags.js';
import type { Job } from './job.js';
import { fingerprintInputs, type Memo } from './memo.js';
import { reportOf, writeOutputs } from './outputs.js';
import { optimiserOf, type Plan, ruleOfLimits } from './plan.js';
import { progressLine, summaryOf } from './summary.js';
import { openWatcher } from './watch.js';

/** Endings that came from outside the search. A run that ended so is unfinished. */
export const CUT_SHORT = { interrupt: 'interrupted', pipe: 'closed pipe', page: STOPPED } as const;

export interface Run {
  readonly job: Job;
  readonly plan: Plan;
  readonly flags: RunFlags;
  /** What it took before it was resumed. */
  readonly earlierSeconds: number;
  readonly states: (search: { readonly optimiser: Optimiser; readonly until: Rule }) => Observable<State>;
}

const printJson = (value: unknown): boolean => process.stdout.write(`${JSON.stringify(value)}\n`);

async function report({ job, flags }: Run, last: State, seconds: number): Promise<void> {
  const { out = [], json, stream } = flags;
  const result = resultOf(last, seconds);
  if (json || stream) printJson(reportOf(job, result));
  else process.stdout.write(summaryOf(job, result));
  await writeOutputs(job, result, out);
  if (out.length > 0 && !json && !stream) process.stdout.write(`Wrote ${out.join(', ')}\n`);
}

const LONG_SECONDS = 300;

/** The default budget is a guess from the problem's shape, which a slow fitness can make far too large. */
function warnIfLong(expectedSeconds: number): void {
  if (!Number.isFinite(expectedSeconds) || expectedSeconds < LONG_SECONDS) return;
  process.stderr.write(
    `\rAt this pace the run takes about ${duration(expectedSeconds)}; --time sets a limit.\n`,
  );
}

export async function conduct(run: Run): Promise<void> {
  const { job, plan, flags, earlierSeconds } = run;
  const optimiser = (job.adapt ?? identity)(optimiserOf(plan));
  const inputs = flags.checkpoint === undefined ? [] : fingerprintInputs(job.inputs);
  const interrupt = onInterrupt();
  const watcher = await openWatcher(job, flags, interrupt);
  const bar = new ProgressBar(process.stderr.isTTY && !(flags.stream && process.stdout.isTTY));

  let began: number | undefined;
  let seconds = earlierSeconds;
  const follow = (state: State): void => {
    began ??= watcher.clock();
    seconds = earlierSeconds + Math.round((watcher.clock() - began) * 1000) / 1e6;
    if (flags.stream) printJson(snapshotOf(state));
    if (state.generation === 2 && Object.keys(plan.limits).length === 0) warnIfLong(seconds / state.progress);
    bar.show(state.progress, () => progressLine(job, state));
  };
  const meta = (): Memo => ({ recipe: job.recipe, inputs, plan, seconds });
  const until = anyOf(
    ruleOfLimits(
      job.ownsTarget ? { ...plan.limits, target: undefined } : plan.limits,
      watcher.clock,
      earlierSeconds * 1000,
    ),
    aborted(interrupt, CUT_SHORT.interrupt),
    aborted(onClosedPipe(), CUT_SHORT.pipe),
    watcher.until,
    job.until ?? anyOf(),
  );

  try {
    const states = run
      .states({ optimiser: { ...optimiser, generation: pipe(watcher.gate, optimiser.generation) }, until })
      .pipe(
        tap({ next: follow, finalize: () => bar.clear() }),
        flags.checkpoint === undefined ? identity : saveCheckpoints(flags.checkpoint, { meta }),
        watcher.observe,
      );
    const last = await lastValueFrom(states);
    bar.clear();
    await report(run, last, seconds);
    if (last.stoppedBy === CUT_SHORT.interrupt) process.exitCode = EXIT.interrupted;
    else await watcher.linger();
  } finally {
    await watcher.close();
  }
}
