// The run, off the page's thread. A new order cancels the run before it.
import { evolve, lamps, snapshotOf } from 'parisian';
import { fromEvent, map, type Observable, switchMap, throttleTime } from 'rxjs';
import { type Order, RADIUS, type Report } from './messages.js';

function run({ size, optimiser, seed }: Order): Observable<Report> {
  const room = lamps({ size, radius: RADIUS });
  return evolve(room, { optimiser, seed }).pipe(
    throttleTime(30, undefined, { leading: true, trailing: true }),
    map((state) => {
      const { view, marks } = room.draw(state.best.parts);
      return { ...snapshotOf(state), stoppedBy: state.stoppedBy, side: view.width, lamps: marks };
    }),
  );
}

fromEvent<MessageEvent<Order>>(self, 'message')
  .pipe(switchMap(({ data }) => run(data)))
  .subscribe((report) => postMessage(report));
