// Does more patience help the Fly Algorithm, and what does it cost?
import { fa } from 'parisian';
import { study, summariseStudy } from 'parisian/node';
import { lastValueFrom, toArray } from 'rxjs';

const patient = { ...fa({ patience: 20 }), name: 'patient' };

const outcomes = study({ algorithms: ['fa', patient], sizes: [3, 5], runs: 20 });
const rows = summariseStudy(await lastValueFrom(outcomes.pipe(toArray())), 'maximise');

for (const { size, algorithm, fitness, cost, verdict } of rows) {
  console.log(
    `size ${size}, ${algorithm}: ${(100 * fitness.mean).toFixed(1)}% for ${Math.round(cost.mean)} lamps (${verdict})`,
  );
}
