// Scores a patch, and makes its change. Where a full pixel matters it changes nothing and gives NaN.
import { FULL, PATCH_HEADER, PATCH_LEVELS, RUN_BYTES, RUN_STEPS } from '../format.js';

/** A lane gains at most 1 from each run, so a signed byte can sum this many. */
const RUNS_IN_A_BATCH = 127;

export function scoreAt(scores: usize, count: i32): f64 {
  return load<f64>(scores + count * sizeof<f64>());
}

function gainAt(scores: usize, level: i32): f64 {
  return scoreAt(scores, level + 1) - scoreAt(scores, level);
}

/** The level that each pixel crosses: its count if it rises, and one less if it falls. */
function levelsCrossed(counts: v128, steps: v128): v128 {
  return i8x16.add(counts, i8x16.min_s(steps, i8x16.splat(0)));
}

/** The steps of the pixels that cross `level`, and 0 in the other lanes. */
function stepsAcross(crossed: v128, level: v128, steps: v128): v128 {
  return v128.and(i8x16.eq(crossed, level), steps);
}

function anyAbove(counts: v128, limit: i32): bool {
  return v128.any_true(i8x16.gt_s(counts, i8x16.splat(<i8>limit)));
}

/** The sum of the bytes of `first` in lane 0, and of `second` in lane 1. */
function sumsOf(first: v128, second: v128): v128 {
  const a = i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_s(first));
  const b = i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_s(second));
  // [a0 + a2, b0 + b2, a1 + a3, b1 + b3], whose upper half is then added to its lower.
  const halves = i32x4.add(v128.shuffle<i32>(a, b, 0, 4, 1, 5), v128.shuffle<i32>(a, b, 2, 6, 3, 7));
  return i32x4.add(halves, v128.shuffle<i32>(halves, halves, 2, 3, 2, 3));
}

/** The gain of the crossings from level `from` up. Vectors find those pixels, which are then summed in order. */
function gainByPixel(anchor: usize, patch: usize, scores: usize, from: i32): f64 {
  const below = i8x16.splat(<i8>(from - 1));
  let sum: f64 = 0;
  for (let run = patch + PATCH_HEADER, end = patch + load<u32>(patch); run < end; run += RUN_BYTES) {
    const first = anchor + load<i32>(run);
    const steps = v128.load(run, RUN_STEPS);
    const high = i8x16.gt_s(levelsCrossed(v128.load(first), steps), below);
    // One bit for each high pixel that changes. `lanes & (lanes − 1)` drops the lowest.
    for (
      let lanes = i8x16.bitmask(v128.and(high, i8x16.ne(steps, i8x16.splat(0))));
      lanes;
      lanes &= lanes - 1
    ) {
      const step = <i32>load<i8>(run + ctz(lanes), RUN_STEPS);
      // `step >> 1` is −1 for a fall and 0 for a rise.
      sum += gainAt(scores, load<i8>(first + ctz(lanes)) + (step >> 1)) * step;
    }
  }
  return sum;
}

export function apply(anchor: usize, patch: usize): void {
  const outside = i8x16.splat(-1);
  for (let run = patch + PATCH_HEADER, end = patch + load<u32>(patch); run < end; run += RUN_BYTES) {
    const first = anchor + load<i32>(run);
    const counts = v128.load(first);
    // The comparison masks out the steps on the margin.
    v128.store(first, i8x16.add(counts, v128.and(v128.load(run, RUN_STEPS), i8x16.gt_s(counts, outside))));
  }
}

/**
 * The gain of a patch. It is also made if `scale` × (`earlier` + the gain) reaches `threshold`. Each pass over the
 * patch counts the crossings of two levels, until none is left that occurs and matters.
 */
export function score(
  anchor: usize,
  patch: usize,
  scores: usize,
  levelsThatGain: i32,
  scale: f64,
  earlier: f64,
  threshold: f64,
): f64 {
  const end = patch + load<u32>(patch);
  let sum: f64 = 0;
  let highest = i8x16.splat(0);
  for (let level = 0; ;) {
    const lower = i8x16.splat(<i8>level);
    const upper = i8x16.splat(<i8>(level + 1));
    let crossings = i32x4.splat(0);
    let run = patch + PATCH_HEADER;
    while (run < end) {
      const batchEnd = min(end, run + RUNS_IN_A_BATCH * RUN_BYTES);
      let acrossLower = i8x16.splat(0);
      let acrossUpper = acrossLower;
      do {
        const counts = v128.load(anchor + load<i32>(run));
        const steps = v128.load(run, RUN_STEPS);
        const crossed = levelsCrossed(counts, steps);
        acrossLower = i8x16.add(acrossLower, stepsAcross(crossed, lower, steps));
        acrossUpper = i8x16.add(acrossUpper, stepsAcross(crossed, upper, steps));
        highest = i8x16.max_s(highest, counts);
        run += RUN_BYTES;
      } while (run < batchEnd);
      crossings = i32x4.add(crossings, sumsOf(acrossLower, acrossUpper));
    }
    sum += gainAt(scores, level) * i32x4.extract_lane(crossings, 0);
    sum += gainAt(scores, level + 1) * i32x4.extract_lane(crossings, 1);
    level += 2;
    if (level >= levelsThatGain || !anyAbove(highest, level - 1)) break;
    if (level === load<i32>(patch, PATCH_LEVELS)) {
      if (anyAbove(highest, FULL - 1)) return NaN;
      sum += gainByPixel(anchor, patch, scores, level);
      break;
    }
  }

  // A sum that overflowed to NaN reaches no threshold, and so also sends the caller to plain code.
  if (scale * (earlier + sum) >= threshold) {
    if (anyAbove(highest, FULL - 1)) return NaN;
    apply(anchor, patch);
  }
  return sum;
}

export function gain(anchor: usize, patch: usize, scores: usize, levelsThatGain: i32): f64 {
  return score(anchor, patch, scores, levelsThatGain, 1, 0, NaN);
}

export function change(anchor: usize, patch: usize, scores: usize, levelsThatGain: i32): f64 {
  return score(anchor, patch, scores, levelsThatGain, 1, 0, -Infinity);
}
