/** Gives the item of the highest priority first, and among equals the oldest. */
export class PriorityQueue<Item> {
  /** The next item is last. */
  private readonly entries: { readonly item: Item; readonly priority: number }[] = [];

  get first(): Item | undefined {
    return this.entries.at(-1)?.item;
  }

  add(item: Item, priority: number): void {
    let low = 0;
    let high = this.entries.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[middle].priority < priority) low = middle + 1;
      else high = middle;
    }
    this.entries.splice(low, 0, { item, priority });
  }

  take(): Item | undefined {
    return this.entries.pop()?.item;
  }
}
