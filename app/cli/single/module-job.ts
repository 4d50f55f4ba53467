import { basename } from 'node:path';
import { loadProblem } from '../../modules/load-problem.js';
import { significant } from '../format.js';
import type { Job } from './job.js';

export async function moduleJob(file: string): Promise<Job> {
  const problem = await loadProblem(file);
  return {
    problem,
    recipe: { command: 'run', options: {} },
    inputs: [file],
    title: problem.name === 'problem' ? basename(file) : problem.name,
    showFitness: significant,
  };
}
