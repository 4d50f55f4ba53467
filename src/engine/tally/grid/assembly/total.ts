// Sums the scores of a whole grid. It gives NaN if a pixel is full.
import { FULL, TILE_COUNTS, TILE_HEIGHT, TILE_WIDTH } from '../format.js';
import { scoreAt } from './patch.js';

/** Two rows of a tile in one vector. */
function rowsAt(first: usize, stride: usize): v128 {
  return v128.load64_lane(first + stride, v128.load64_zero(first), 1);
}

/** One bit for each pixel of a tile, row by row, from a comparison of each of its halves. */
function bitsOf(top: v128, bottom: v128): i32 {
  return i8x16.bitmask(top) | (i8x16.bitmask(bottom) << 16);
}

function addTile(sum: f64, tile: usize, stride: usize, scores: usize): f64 {
  const top = rowsAt(tile, stride);
  const bottom = rowsAt(tile + 2 * stride, stride);
  for (let count = 0; count < TILE_COUNTS; count++) {
    const wanted = i8x16.splat(<i8>count);
    sum += scoreAt(scores, count) * popcnt(bitsOf(i8x16.eq(top, wanted), i8x16.eq(bottom, wanted)));
  }
  const low = i8x16.splat(<i8>(TILE_COUNTS - 1));
  // `bits & (bits − 1)` drops the lowest bit.
  for (let bits = bitsOf(i8x16.gt_s(top, low), i8x16.gt_s(bottom, low)); bits; bits &= bits - 1) {
    const pixel = <u32>ctz(bits);
    const count = load<i8>(tile + (pixel / TILE_WIDTH) * stride + (pixel % TILE_WIDTH));
    sum += count === FULL ? NaN : scoreAt(scores, count);
  }
  return sum;
}

export function total(corner: usize, stride: usize, across: i32, down: i32, scores: usize): f64 {
  let sum: f64 = 0;
  for (let y = 0; y < down; y += TILE_HEIGHT) {
    for (let x = 0; x < across; x += TILE_WIDTH) sum = addTile(sum, corner + y * stride + x, stride, scores);
  }
  return sum;
}
