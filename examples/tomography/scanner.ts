// Parallel-beam geometry, in the layout of scikit-image's `radon`: a row for each detector, a column for each angle.
export type Matrix = readonly (readonly number[])[];

export interface Scanner {
  /** The image is this many pixels square. */
  readonly side: number;
  /** Calls `count` for the two detectors, at each angle, between which a pixel's emission falls. */
  project(x: number, y: number, count: (cell: number, share: number) => void): void;
}

export function scanner(detectors: number, angles: number): Scanner {
  const side = Math.floor(detectors / Math.SQRT2);
  const turns = Array.from({ length: angles }, (_, angle) => (Math.PI * angle) / angles);
  const [cosines, sines] = [turns.map(Math.cos), turns.map(Math.sin)];
  return {
    side,
    project(x, y, count) {
      for (let angle = 0; angle < angles; angle++) {
        const hit = (detectors >> 1) + (x - (side >> 1)) * cosines[angle] - (y - (side >> 1)) * sines[angle];
        const detector = Math.floor(hit);
        if (detector < 0 || detector + 1 >= detectors) continue;
        count(detector * angles + angle, detector + 1 - hit);
        count((detector + 1) * angles + angle, hit - detector);
      }
    },
  };
}
