/** The items used last, up to a total weight. */
export class Recent<Item> {
  private readonly items = new Map<string, { item: Item; weight: number }>();
  private weight = 0;

  constructor(private readonly maxWeight: number) {}

  get(key: string): Item | undefined {
    const known = this.items.get(key);
    if (known && this.items.delete(key)) this.items.set(key, known);
    return known?.item;
  }

  set(key: string, item: Item, weight: number): void {
    this.delete(key);
    for (const oldest of this.items.keys()) {
      if (this.weight + weight <= this.maxWeight) break;
      this.delete(oldest);
    }
    this.items.set(key, { item, weight });
    this.weight += weight;
  }

  delete(key: string): void {
    this.weight -= this.items.get(key)?.weight ?? 0;
    this.items.delete(key);
  }
}
