// How a grid lies in memory. The kernel and the plain code are both compiled with this file.

/** A pixel is a signed byte that holds its count. A pixel of the margin holds this, and never changes. */
export const OUTSIDE = -2;
/** The highest count that a byte holds. Plain code keeps what is over, and does any work near such a pixel. */
export const FULL = 127;

/**
 * A patch is what one change does to the counts around an anchor pixel. It starts with two 32-bit words: its length
 * in bytes, and how many levels are summed as wholes. Its runs follow.
 *
 * A pixel whose count goes from k to k + 1, or back, crosses level k. The gain of a patch is the sum over its first
 * levels of the level's gain times its net crossings, plus the sum of all higher crossings, one pixel at a time.
 */
export const PATCH_HEADER = 8;
export const PATCH_LEVELS = 4;

/** A run is a word, for where its first pixel lies from the anchor, and then −1, 0 or 1 for each of 16 pixels. */
export const RUN_PIXELS = 16;
export const RUN_STEPS = 4;
export const RUN_BYTES = RUN_STEPS + RUN_PIXELS;

/** Moves of up to this many pixels each way have a patch of their own, which holds only the pixels that change. */
export const NEAR = 8;
export const NEAR_SPAN = 2 * NEAR + 1;

// Each change that has a patch has a number. The near moves come first, row by row.
export const ARRIVAL = NEAR_SPAN * NEAR_SPAN;
export const DEPARTURE = ARRIVAL + 1;

/** Fractional scores are summed tile by tile. Seeded results depend on how that order rounds, so it is fixed. */
export const TILE_WIDTH = 8;
export const TILE_HEIGHT = 4;
/** Within a tile, so many of the lowest counts are summed as wholes, and higher ones one pixel at a time. */
export const TILE_COUNTS = 3;
