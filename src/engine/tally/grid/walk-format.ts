// What a walk and the kernel tell each other. It lies at the start of an arena, whose tallies take turns with it.
// All of it is floats, and these are their indices.

/** The most steps in one call. */
export const MOST_STEPS = 256;
export const MOST_SHIFTS = 1024;
export const QUANTILES = 4096;

// Each of these has an x and a y. The box is where the kernel can place a part, and plain code takes any other.
export const BOX_START = 0;
export const BOX_END = 2;
export const GENE_MINS = 4;
export const GENE_MAXES = 6;
/** Where a part that passes its bounds bounces, or NaN if it does not. */
export const LOW_WALLS = 8;
export const HIGH_WALLS = 10;

/** Turns a gain in the total into one of the layout's. */
export const SCALE = 12;
export const TEMPERATURE = 13;
/** The tally's total, which the kernel keeps up to date. */
export const TOTAL = 14;
/** How many moves the last call made. */
export const MADE = 15;

/** The x and the y of the part that each step is for. */
export const PARTS = 16;
/** The x and the y of each shift. */
export const OFFSETS = PARTS + 2 * MOST_STEPS;
/** The quantiles of the Metropolis rule. */
export const VERDICTS = OFFSETS + 2 * MOST_SHIFTS;
/** The moves that were made. */
export const MOVES = VERDICTS + QUANTILES;

// A move has its step, its shift, its gain, the total that it left, and the part's new x and y.
export const MOVE_STEP = 0;
export const MOVE_SHIFT = 1;
export const MOVE_GAIN = 2;
export const MOVE_TOTAL = 3;
export const MOVE_GENES = 4;
export const MOVE_FLOATS = 6;

export const WALK_FLOATS = MOVES + MOVE_FLOATS * MOST_STEPS;
