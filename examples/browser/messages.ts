// What the page and its worker say to each other.
import type { OptimiserName, Point, Snapshot } from 'parisian';

export interface Order {
  readonly size: number;
  readonly optimiser: OptimiserName;
  readonly seed: number;
}

export interface Report extends Snapshot {
  readonly stoppedBy: string | null;
  /** The room's side, and the centres of the best lamps so far. */
  readonly side: number;
  readonly lamps: readonly Point[];
}

export const RADIUS = 8;
