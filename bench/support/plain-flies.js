// The baseline: the Fly Algorithm as a plain mutable loop, with no states, streams or checks.
const RADIUS = 8;
const DISC = [];
for (let dy = 1 - RADIUS; dy < RADIUS; dy++) {
  for (let dx = 1 - RADIUS; dx < RADIUS; dx++) if (dx * dx + dy * dy < RADIUS * RADIUS) DISC.push([dx, dy]);
}
const [ACROSS, DOWN] = [0, 1].map((axis) => Int32Array.from(DISC, (offset) => offset[axis]));

const clamp = (value, max) => Math.min(max, Math.max(0, value));
const normal = () => Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());

class Room {
  lit = 0;

  constructor(side) {
    this.side = side;
    this.counts = new Int32Array(side * side);
  }

  /** The change in pixels lit exactly once if a lamp's counts change by `step`. It is made if `apply` is set. */
  change({ x, y, on }, step, apply) {
    if (on < 0.5) return 0;
    const { side, counts } = this;
    const [column, row] = [Math.floor(x), Math.floor(y)];
    let gain = 0;
    for (let k = 0; k < ACROSS.length; k++) {
      const i = column + ACROSS[k];
      const j = row + DOWN[k];
      if (i < 0 || j < 0 || i >= side || j >= side) continue;
      const count = counts[j * side + i];
      gain += (count + step === 1) - (count === 1);
      if (apply) counts[j * side + i] = count + step;
    }
    if (apply) this.lit += gain;
    return gain;
  }
}

/** One whole run. */
export function plainFlies(size) {
  const room = new Room(Math.round(RADIUS * Math.sqrt(Math.PI * size)));
  const top = room.side - 1;
  const flies = [];
  let [created, best, generation] = [0, 0, 0];

  const marginal = (fly) => -room.change(fly, -1, false);
  const anyIndex = () => Math.floor(Math.random() * flies.length);
  const immigrant = () => ({ x: Math.random() * top, y: Math.random() * top, on: Math.random() });
  const mutant = ({ x, y, on }, strength) => {
    const sigma = strength * (0.25 - (0.125 * generation) / 500);
    const [dx, dy] = [64 * sigma * normal(), 64 * sigma * normal()];
    return { x: clamp(x + dx, top), y: clamp(y + dy, top), on: clamp(on + sigma * normal(), 1) };
  };
  function place(index, fly) {
    if (index < flies.length) room.change(flies[index], -1, true);
    room.change((flies[index] = fly), 1, true);
    created++;
  }
  function select(good) {
    for (let attempt = 0; attempt < 10; attempt++) {
      const index = anyIndex();
      if (marginal(flies[index]) > 0 === good) return index;
    }
    const [a, b] = [anyIndex(), anyIndex()];
    return marginal(flies[a]) > marginal(flies[b]) === good ? a : b;
  }
  function cull() {
    for (let before = Infinity; flies.length < before;) {
      before = flies.length;
      for (let i = before - 1; i >= 0; i--)
        if (marginal(flies[i]) < 0) room.change(flies.splice(i, 1)[0], -1, true);
    }
    best = Math.max(best, room.lit);
  }

  for (let i = 0; i < size; i++) place(i, immigrant());
  let [reference, stagnant, beforeMitosis, ending] = [room.lit, 0, undefined, false];
  while (++generation <= 500) {
    for (let births = flies.length; births > 0; births--) {
      place(select(false), Math.random() < 0.3 ? immigrant() : mutant(flies[select(true)], 1));
    }
    best = Math.max(best, room.lit);
    if (ending) break;
    if (room.lit > reference) [reference, stagnant] = [room.lit, 0];
    else if (++stagnant === 5) {
      if (beforeMitosis === undefined) {
        beforeMitosis = room.lit;
        for (const fly of [...flies]) place(flies.length, mutant(fly, 0.5));
      } else {
        [ending, beforeMitosis] = [room.lit < beforeMitosis, undefined];
        cull();
      }
      [reference, stagnant] = [room.lit, 0];
    }
  }
  cull();
  return { fitness: best / room.counts.length, created };
}
