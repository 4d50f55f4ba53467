// Three algorithms light the same room, side by side on one live page. Ctrl-C ends it.
import { evolve, finish, lamps } from 'parisian';
import { openDashboard } from 'parisian/node';

const room = lamps({ size: 50 });
const dashboard = await openDashboard({ title: 'Three ways to light a room' });
console.log(`Open ${dashboard.url}`);

await Promise.all(
  (['fa', 'sfa-bi', 'copso'] as const).map(async (algorithm) => {
    const run = evolve(room, { optimiser: dashboard.paced(algorithm), seed: 1 });
    const { fitness } = await finish(run.pipe(dashboard.watch(algorithm)));
    console.log(`${algorithm}: fitness ${fitness.toFixed(4)}`);
  }),
);
