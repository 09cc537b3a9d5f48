const GONE = -1;
/** How far past the highest id so far the next may lie, and still be kept in the array. */
const DENSE_GAP = 64;

/** A Map from entries to slots. Ids that count up are kept in an array, which is much the faster. */
export class SlotMap {
  size: number = 0;
  private readonly dense: number[] = [];
  private slots: Map<unknown, number> = new Map<unknown, number>();

  get(entry: unknown): number | undefined {
    const inArray = this.isDense(entry, 0) ? this.dense[entry]! : GONE;
    const slot = inArray === GONE && this.slots.size > 0 ? this.slots.get(entry) : inArray;
    return slot === GONE ? undefined : slot;
  }

  has(entry: unknown): boolean {
    return this.get(entry) !== undefined;
  }

  /** The entry must not be there already. */
  add(entry: unknown, slot: number): void {
    this.size++;
    if (!this.isDense(entry, DENSE_GAP)) return void this.slots.set(entry, slot);
    while (this.dense.length < entry) this.dense.push(GONE);
    this.dense[entry] = slot;
  }

  /**
   * The entry must be there. Removing and adding one key again and again, as restoring a snapshot does, makes a large
   * Map slower each time, so it is only marked until there are many.
   */
  remove(entry: unknown): void {
    this.size--;
    if (this.isDense(entry, 0) && this.dense[entry] !== GONE) return void (this.dense[entry] = GONE);
    this.slots.set(entry, GONE);
    if (this.slots.size > 2 * this.size + 1000)
      this.slots = new Map([...this.slots].filter(([, slot]) => slot !== GONE));
  }

  private isDense(entry: unknown, gap: number): entry is number {
    return typeof entry === 'number' && entry >>> 0 === entry && entry < this.dense.length + gap;
  }
}
