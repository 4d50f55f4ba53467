import type { Random } from '../../../support/random.js';
import { type Space, squareBetween } from '../geometry/space.js';
import type { OpenSites } from './open-sites.js';
import type { Feasibility } from '../placement/feasibility.js';

/** What the search needs of a problem whose sites stand on numbered candidates. */
export interface SiteModel {
  /** It is kept from step to step only to save work. Each step loads what it needs. */
  readonly layout: OpenSites;
  /** Tries to move an open site, or one near it. A loss of `temperature` is accepted about one time in e. */
  move(site: number, temperature: number, random: Random, feasibility: Feasibility): void;
  /** The problem's limits, and a layout that keeps them. */
  readonly feasibility: Feasibility;
  readonly first: readonly number[];
  /** Rises with the distance between two candidates. */
  separation(a: number, b: number): number;
  /** What a site adds to the score, roughly. Temperatures are shares of this. */
  readonly worth: number;
  /** In rough nanoseconds: the work of a move, and of the problem's fitness where that is large. */
  readonly effort: number;
  readonly overhead?: number;
  /** The moves for each site that it takes to anneal a layout well. */
  readonly movesPerSite: number;
  /** Scores that differ by no more than this are as good as equal. */
  readonly tolerance: number;
  /** A score that cannot be bettered, if one is known. A run with no limit ends there. */
  readonly ceiling?: number;
}

/** The part of a model that follows from where sites may stand.  */
export const placementModelOf = (
  space: Space,
  feasibility: Feasibility,
  first: readonly number[],
): Pick<SiteModel, 'feasibility' | 'first' | 'separation'> => ({
  feasibility,
  first,
  separation: (a, b) => squareBetween(space, feasibility.spotOf(a).point, feasibility.spotOf(b).point),
});

/** The rest of a model, but for its scale. */
export type Moves = Pick<SiteModel, 'layout' | 'move' | 'effort' | 'movesPerSite'>;
