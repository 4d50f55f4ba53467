// Place eight clinics in a town, and compare them with greedy's.
import { fileURLToPath } from 'node:url';
import { budget, coverPoints, optimise } from 'parisian';
import { readPoints } from 'parisian/node';

const { points } = readPoints(fileURLToPath(new URL('data/homes.csv', import.meta.url)));
const problem = coverPoints({ points, radius: 400, count: 8 });
const greedy = problem.greedy();
const { parts } = await optimise(problem, { layout: greedy, until: budget(100_000) });

const { covered, total, sites } = problem.survey(parts);
console.log(`${covered} of ${total} people covered; greedy covers ${problem.survey(greedy).covered}`);
console.table(sites);
