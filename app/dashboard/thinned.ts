export interface Thinning<Item> {
  /** The most that the kept items may weigh together. Two or three are kept whatever they weigh. */
  readonly capacity: number;
  /** Default 1. */
  readonly weigh?: (item: Item) => number;
  /** Lets an item that stays inherit from the one before it, which goes. */
  readonly merge?: (dropped: Item, kept: Item) => Item;
}

/** An even sample of an endless series, from its first item on: when it is full, every second item goes. */
export class Thinned<Item> {
  items: Item[] = [];
  /** One item in this many is kept. */
  stride = 1;
  private offered = 0;
  private weight = 0;

  constructor(private readonly thinning: Thinning<Item>) {}

  /** `make` is called only if the item is to be kept. */
  offer(make: () => Item): void {
    if (this.offered++ % this.stride !== 0) return;
    const item = make();
    this.items.push(item);
    this.weight += this.weigh(item);
    // With an odd number, the first and the last both stay.
    const { length } = this.items;
    if (this.weight > this.thinning.capacity && length > 1 && length % 2 === 1) this.halve();
  }

  private weigh(item: Item): number {
    return this.thinning.weigh?.(item) ?? 1;
  }

  private halve(): void {
    const { merge = (_: Item, kept: Item): Item => kept } = this.thinning;
    this.items = this.items.flatMap((item, index, all) => {
      if (index % 2 === 1) return [];
      return [index === 0 ? item : merge(all[index - 1], item)];
    });
    this.stride *= 2;
    this.weight = this.items.reduce((total, item) => total + this.weigh(item), 0);
  }
}
