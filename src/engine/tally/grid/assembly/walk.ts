// The steps of a walk, as ../../../state/walk.ts takes them.
import { ARRIVAL, DEPARTURE, NEAR, NEAR_SPAN } from '../format.js';
import {
  BOX_END,
  BOX_START,
  GENE_MAXES,
  GENE_MINS,
  HIGH_WALLS,
  LOW_WALLS,
  MADE,
  MOVE_FLOATS,
  MOVE_GAIN,
  MOVE_GENES,
  MOVE_SHIFT,
  MOVE_STEP,
  MOVE_TOTAL,
  MOVES,
  OFFSETS,
  PARTS,
  QUANTILES,
  SCALE,
  TEMPERATURE,
  TOTAL,
  VERDICTS,
} from '../walk-format.js';
import { apply, change, score } from './patch.js';

function floatAt(index: i32): f64 {
  return load<f64>(index * sizeof<f64>());
}

/** An x and a y in one vector. */
function pairAt(index: i32): v128 {
  return v128.load(index * sizeof<f64>());
}

function setFloat(index: i32, value: f64): void {
  store<f64>(index * sizeof<f64>(), value);
}

/** As in support/hash.ts. */
function avalanche(word: u32): u32 {
  word = (word ^ (word >>> 16)) * 0x85ebca6b;
  word = (word ^ (word >>> 13)) * 0xc2b2ae35;
  return word ^ (word >>> 16);
}

function isWithin(genes: v128, least: i32, most: i32): v128 {
  return v128.and(f64x2.ge(genes, pairAt(least)), f64x2.le(genes, pairAt(most)));
}

function isInBox(before: v128, after: v128): bool {
  return i64x2.all_true(v128.and(isWithin(before, BOX_START, BOX_END), isWithin(after, BOX_START, BOX_END)));
}

/** As `intoRange` does it. A gene that would bounce twice, or not at all, becomes NaN. */
function bounced(genes: v128): v128 {
  const low = pairAt(LOW_WALLS);
  const width = f64x2.sub(pairAt(HIGH_WALLS), low);
  const roundTrip = f64x2.add(width, width);
  const travelled = f64x2.abs(f64x2.sub(genes, low));
  const turned = f64x2.add(low, f64x2.pmin(travelled, f64x2.sub(roundTrip, travelled)));
  const clamped = f64x2.pmin(f64x2.pmax(turned, pairAt(GENE_MINS)), pairAt(GENE_MAXES));
  // A float whose bits are all set is NaN.
  const once = v128.or(clamped, v128.not(f64x2.lt(travelled, roundTrip)));
  return v128.bitselect(genes, once, isWithin(genes, GENE_MINS, GENE_MAXES));
}

/** The column in lane 0, and the row in lane 2. Adding 1.5 × 2⁵² leaves a whole number in a float's low word. */
function placeOf(genes: v128): v128 {
  return f64x2.add(f64x2.floor(genes), f64x2.splat(6755399441055744));
}

/** The address of a change's patch, or 0 if it has not been needed yet. */
function patchOf(index: usize, change: i32): usize {
  return load<u32>(index + change * sizeof<u32>());
}

/**
 * Takes steps up to the first that it must leave to plain code, and says how many it took.
 * `origin` is the pixel of a part at (0, 0), and `index` is where the addresses of the patches are.
 */
export function walk(
  steps: i32,
  counter: u32,
  shifts: u32,
  origin: usize,
  stride: i32,
  index: usize,
  scores: usize,
  levelsThatGain: i32,
): i32 {
  let move = MOVES;
  let step = 0;
  for (; step < steps; step++) {
    const draw = avalanche(counter + step);
    const shift = ((draw / QUANTILES) * shifts) >>> (32 - ctz(QUANTILES));
    const threshold = -floatAt(TEMPERATURE) * floatAt(VERDICTS + (draw % QUANTILES));
    const before = pairAt(PARTS + 2 * step);
    let after = f64x2.add(before, pairAt(OFFSETS + 2 * shift));
    if (!isInBox(before, after) && !isInBox(before, (after = bounced(after)))) break;

    const place = placeOf(before);
    const way = i32x4.sub(placeOf(after), place);
    const dx = i32x4.extract_lane(way, 0);
    const dy = i32x4.extract_lane(way, 2);
    const from = origin + i32x4.extract_lane(place, 2) * stride + i32x4.extract_lane(place, 0);

    // A near move is one change. A far one lifts the part, and then puts it down.
    const isNear = <u32>(dx + NEAR) < <u32>NEAR_SPAN && <u32>(dy + NEAR) < <u32>NEAR_SPAN;
    const patch = patchOf(index, isNear ? (dy + NEAR) * NEAR_SPAN + dx + NEAR : ARRIVAL);
    if (!patch) break;
    let anchor = from;
    let lifted: f64 = 0;
    if (!isNear) {
      const departure = patchOf(index, DEPARTURE);
      if (!departure || isNaN((lifted = change(from, departure, scores, levelsThatGain)))) break;
      anchor += dy * stride + dx;
    }
    const landed = score(anchor, patch, scores, levelsThatGain, floatAt(SCALE), lifted, threshold);
    const gain = floatAt(SCALE) * (lifted + landed);
    if (gain >= threshold) {
      setFloat(TOTAL, floatAt(TOTAL) + lifted + landed);
      setFloat(move + MOVE_STEP, step);
      setFloat(move + MOVE_SHIFT, shift);
      setFloat(move + MOVE_GAIN, gain);
      setFloat(move + MOVE_TOTAL, floatAt(TOTAL));
      v128.store((move + MOVE_GENES) * sizeof<f64>(), after);
      move += MOVE_FLOATS;
    } else {
      if (!isNear) apply(from, patch);
      if (isNaN(gain)) break;
    }
  }
  setFloat(MADE, (move - MOVES) / MOVE_FLOATS);
  return step;
}
