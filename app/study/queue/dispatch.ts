// The study's side of the queue.
import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { messageOf } from '../../../src/errors.js';
import { either } from '../../../src/input/codecs.js';
import { failureCodec, failureOf, nameOfTask, recordCodec, runName, type RunOutcome } from '../outcome.js';
import type { Design } from '../plan/design.js';
import type { Task } from '../plan/tasks.js';
import type { Runner } from '../runners/runner.js';
import { connect, type Notify, queueName } from './connection.js';

/** Runs in the queue at once, and so the most threads that one study keeps busy. */
const WINDOW = 4096;
/** How long a job is awaited before asking whether Redis still has it. */
const RECHECK_MILLISECONDS = 10_000;
const NO_WORKER_MILLISECONDS = 2000;
const WITHDRAW_MILLISECONDS = 2000;
/** What a killed study leaves in Redis is dropped once it is this many seconds old. */
const KEPT = { age: 600 };

const outcomeCodec = either(recordCodec, failureCodec);

const checked = (task: Task, answer: unknown): RunOutcome =>
  outcomeCodec.is(answer) && runName(answer) === runName(nameOfTask(task))
    ? answer
    : failureOf(task, 'a worker answered with something other than this run');

/** Hands each task to whichever `parisian worker` is free, and takes one answer for it. */
export async function runOnQueue(design: Design, url: string, notify: Notify): Promise<Runner> {
  const { bullmq, redis, address } = await connect(url, notify);
  const name = queueName(design.code);
  const queue = new bullmq.Queue<Task>(name, { connection: redis });
  const events = new bullmq.QueueEvents(name, { connection: redis });
  // The connection reports its own troubles.
  queue.on('error', () => undefined).setMaxListeners(0);
  events.on('error', () => undefined);
  await events.waitUntilReady();

  const inHand = new Set<string>();
  let closed = false;
  let manned = true;
  const lookForWorkers = async (): Promise<void> => {
    const wasManned = manned;
    manned = (await queue.getWorkersCount()) > 0;
    const same = `parisian ${design.code.parisian} and ${design.module ? 'the same' : 'no'} plan module`;
    if (wasManned && !manned)
      notify(`waiting for a worker at ${address}; start parisian worker with ${same}`);
  };
  const lookout = setInterval(() => void lookForWorkers().catch(() => undefined), NO_WORKER_MILLISECONDS);

  async function answerTo(task: Task, jobId: string): Promise<RunOutcome> {
    while (!closed) {
      // Adding a job twice does nothing, so this only restores one that a restart of Redis has lost.
      const job = await queue.add('run', task, { jobId, removeOnComplete: KEPT, removeOnFail: KEPT });
      try {
        return checked(task, await job.waitUntilFinished(events, RECHECK_MILLISECONDS));
      } catch (error) {
        if (!closed && (await job.isFailed())) return failureOf(task, messageOf(error));
      }
    }
    return failureOf(task, 'the study was closed');
  }

  return {
    capacity: WINDOW,
    async perform(task) {
      const jobId = randomUUID();
      inHand.add(jobId);
      const outcome = await answerTo(task, jobId);
      inHand.delete(jobId);
      queue.remove(jobId).catch(() => undefined);
      return outcome;
    },
    async close() {
      closed = true;
      clearInterval(lookout);
      const withdrawn = Promise.allSettled([
        ...[...inHand].map((jobId) => queue.remove(jobId)),
        redis.ping(),
      ]);
      await Promise.race([withdrawn, setTimeout(WITHDRAW_MILLISECONDS, undefined, { ref: false })]);
      const closing = Promise.allSettled([events.close(), queue.close()]);
      redis.disconnect();
      await closing;
    },
  };
}
