// Light a room, and follow the run as it goes.
import { budget, evolve, lamps } from 'parisian';
import { filter } from 'rxjs';

evolve(lamps({ size: 20 }), { seed: 1, until: budget(200_000) })
  .pipe(filter(({ generation }) => generation % 50 === 0))
  .subscribe(({ generation, best }) => {
    console.log(`generation ${generation}: ${best.parts.length} lamps, fitness ${best.fitness.toFixed(4)}`);
  });
