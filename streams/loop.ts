import { map, merge, Observable, Subject, takeWhile, tap } from 'rxjs';
import { withPopulation } from '../src/state/edit.js';
import type { State } from '../src/state/state.js';
import { isScored } from '../src/state/tallies.js';
import { nextGeneration } from '../src/state/update.js';
import { verify } from '../src/state/verify.js';
import type { Rule } from './rules/rule.js';
import { pronounce } from './rules/stop-when.js';
import { inSlices } from './slices.js';
import type { Transform } from './transforms/lift.js';

/** A transform may have put in a population by hand. */
const scored = (state: State): State => (isScored(state) ? state : withPopulation(state, state.population));

/** The feedback loop: each state that leaves `generation` is judged by the rule, emitted, and sent round again. */
export const loop = (first: () => State, generation: Transform, until: Rule): Observable<State> =>
  new Observable((subscriber) => {
    const later = inSlices();
    const judge = until.watch();
    const begin = new Subject<void>();
    const feedback = new Subject<State>();

    const opening = begin.pipe(map(first), tap(verify));
    const following = feedback.pipe(map(nextGeneration), generation, map(scored));
    const states = merge(opening, following.pipe(tap({ complete: () => begin.complete() }))).pipe(
      map((state) => pronounce(state, judge(state))),
      tap((state) => {
        if (state.stoppedBy !== null) verify(state);
      }),
      takeWhile(({ stoppedBy }) => stoppedBy === null, true),
    );

    subscriber.add(
      states.subscribe({
        next(state) {
          subscriber.next(state);
          if (state.stoppedBy === null) later(() => feedback.next(state));
        },
        error: (error: unknown) => subscriber.error(error),
        complete: () => subscriber.complete(),
      }),
    );
    later(() => begin.next());
  });
