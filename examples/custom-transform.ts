// A variant of the Fly Algorithm: an operator of our own whose rate adapts, and a transform of our own in the loop.
import { adaptRates, evolve, generations, lamps, lift, type State, steadyState, steps } from 'parisian';
import type { Optimiser, Variation } from 'parisian';
import { last, pipe } from 'rxjs';

/** Puts the child one lamp's width from a good parent, where it overlaps little. */
const beside: Variation = ({ parent, random }) => {
  const [x, y, ...rest] = parent().genes;
  const angle = random.between(0, 2 * Math.PI);
  return { genes: [x + 15 * Math.cos(angle), y + 15 * Math.sin(angle), ...rest] };
};

const cull = steps.culling();
const cullEvery = (period: number) =>
  lift((state: State) => (state.generation % period === 0 ? cull(state) : state));

const besideFlies: Optimiser = {
  name: 'beside',
  generation: pipe(
    steadyState({ immigration: 0.2, gaussian: 0.4, beside: 0.4 }, { operators: { beside } }),
    adaptRates(['gaussian', 'beside']),
    cullEvery(50),
  ),
};

evolve(lamps({ size: 50 }), { optimiser: besideFlies, until: generations(50) })
  .pipe(last())
  .subscribe(({ best, rates }) => console.log(`Fitness ${best.fitness.toFixed(4)}, with the rates`, rates));
