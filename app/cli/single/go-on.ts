import { of } from 'rxjs';
import { InputError } from '../../../src/errors.js';
import { parse } from '../../../src/input/parse.js';
import { restore } from '../../../src/state/restore.js';
import { strict } from '../../../src/tally/strict-tally.js';
import { resume } from '../../../streams/evolve.js';
import { readCheckpoint } from '../../checkpoint/load.js';
import { about } from '../../files/read.js';
import { conduct, CUT_SHORT } from './conduct.js';
import type { RunFlags } from './flags.js';
import type { Job, Recipe } from './job.js';
import { lampsJob } from './lamps-job.js';
import { checkInputs, memoCodec } from './memo.js';
import { moduleJob } from './module-job.js';
import { checkOutputs } from './outputs.js';
import { limitsOf } from './plan.js';

/** `source` is the file named after the checkpoint on the command line. */
function jobOf(
  { command, options }: Recipe,
  checkpoint: string,
  source: string | undefined,
  flags: RunFlags,
): Job | Promise<Job> {
  switch (command) {
    case 'lamps':
      if (source !== undefined)
        throw new InputError(`${checkpoint} is a run of lamps, which takes no ${source}`);
      return about(checkpoint, () => lampsJob(options));
    case 'run':
      if (source !== undefined) return moduleJob(source);
      throw new InputError(
        `${checkpoint} holds no code; name the problem's module: parisian resume ${checkpoint} PROBLEM.ts`,
      );
    case 'cover':
      return import('../cover/resume.js').then(({ savedCoverJob }) =>
        savedCoverJob(options, checkpoint, source, flags),
      );
    default:
      throw new InputError(`${checkpoint} is a run of the unknown command ${command}; upgrade parisian`);
  }
}

/** Goes on from a checkpoint. Limits that are given replace all the saved ones. */
export async function goOn(checkpoint: string, source: string | undefined, flags: RunFlags): Promise<void> {
  const newLimits = limitsOf(flags);
  const saved = readCheckpoint(checkpoint);
  if (!('recipe' in saved.meta)) {
    throw new InputError(
      `${checkpoint} was saved by a program, not by this command; open it there with loadCheckpoint`,
    );
  }
  const memo = about(checkpoint, () => parse(memoCodec, saved.meta));
  const job = await jobOf(memo.recipe, checkpoint, source, flags);
  checkOutputs(flags, job.inputs, checkpoint);
  const state = about(checkpoint, () => {
    checkInputs(memo.inputs, job.inputs);
    return restore(memo.plan.strict ? strict(job.problem) : job.problem, saved.state);
  });

  const extended =
    Object.keys(newLimits).length > 0 && JSON.stringify(newLimits) !== JSON.stringify(memo.plan.limits);
  const finished = ![null, ...Object.values(CUT_SHORT)].some((ending) => ending === state.stoppedBy);
  if (finished && !extended) process.stderr.write('This run had finished. Give a higher limit to go on.\n');
  await conduct({
    job,
    plan: extended ? { ...memo.plan, limits: newLimits } : memo.plan,
    flags,
    earlierSeconds: memo.seconds,
    states: (search) => (finished && !extended ? of(state) : resume(state, search)),
  });
}
