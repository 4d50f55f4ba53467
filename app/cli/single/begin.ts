import { strict } from '../../../src/tally/strict-tally.js';
import { evolve } from '../../../streams/evolve.js';
import { conduct } from './conduct.js';
import type { RunFlags } from './flags.js';
import type { Job } from './job.js';
import { checkOutputs } from './outputs.js';
import { planOf } from './plan.js';
import { readLayout } from './start-file.js';

/** Starts a new run of a job. */
export async function begin(job: Job, flags: RunFlags): Promise<void> {
  const plan = planOf(flags);
  checkOutputs(flags, flags.start === undefined ? job.inputs : [...job.inputs, flags.start]);
  const { readStart = (file) => readLayout(file, job.problem) } = job;
  const layout = flags.start === undefined ? job.layout?.() : readStart(flags.start);
  const problem = plan.strict ? strict(job.problem) : job.problem;
  await conduct({
    job,
    plan,
    flags,
    earlierSeconds: 0,
    states: (search) => evolve(problem, { ...search, seed: plan.seed, layout }),
  });
}
