import type { JsonObject } from '../../../src/json.js';
import type { Part } from '../../../src/problem/genes.js';
import type { Problem } from '../../../src/problem/problem.js';
import type { Result } from '../../../src/state/result.js';
import type { Optimiser } from '../../../streams/optimisers/optimiser.js';
import type { Rule } from '../../../streams/rules/rule.js';
import type { Row } from '../format.js';

/** Enough to make a job again from a checkpoint. It is data alone, and never the path of code. */
export interface Recipe {
  readonly command: string;
  readonly options: JsonObject;
}

/** What a command brings to a single run. All the rest is common to every command. */
export interface Job {
  readonly problem: Problem;
  readonly recipe: Recipe;
  /** The files that were read. They are never overwritten, and a checkpoint is refused once they have changed. */
  readonly inputs: readonly string[];
  /** Heads the summary and the picture. */
  readonly title: string;
  readonly showFitness: (fitness: number) => string;
  /** Where to start when the user gives no layout. */
  readonly layout?: () => readonly Part[];
  /** Reads the file of `--start`. Default: a column for each gene. */
  readonly readStart?: (file: string) => readonly Part[];
  /** Fits the user's optimiser to the job. */
  readonly adapt?: (optimiser: Optimiser) => Optimiser;
  /** Whether the job has made `--target` its aim, so that reaching it does not end the run. */
  readonly ownsTarget?: boolean;
  /** Met when nothing better can be found. */
  readonly until?: Rule;
  /** The columns that place a listed part. Default: the genes. */
  readonly columns?: readonly string[];
  /** Stands under the picture's title. Default: the fitness and the number of parts. */
  readonly subtitle?: (result: Result) => string;
  /** The parts as results list them. Default: by their genes. */
  readonly present?: (parts: readonly Part[]) => readonly JsonObject[];
  /** More fields for the result, and more lines for the summary. */
  readonly describe?: (result: Result) => { readonly fields: JsonObject; readonly rows: readonly Row[] };
}
