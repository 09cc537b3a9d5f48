import type { Row } from '../../../core/model/row';
import type { TableData } from './table-data';

/** What a slot held before it was written. */
interface Change {
  readonly store: TableData;
  readonly slot: number;
  readonly row: Row | undefined;
}

/** A state of the rows: that of `toward` (the present, if there is none) with `changes` undone. */
export class Version {
  changes: Change[] = [];
  toward: Version | undefined;
}

/** Records every write, so that undoing costs as much as the writes did and no more. */
export class Journal {
  private open: Change[] = [];
  private depth: number = 0;
  /** Weak, so that nothing is recorded once every snapshot has been let go. */
  private newest: WeakRef<Version> | undefined;

  constructor(private readonly stores: readonly TableData[]) {}

  put(store: TableData, slot: number, row: Row | undefined): void {
    this.open.push({ store, slot, row: store.put(slot, row) });
  }

  /** Starts a unit of work, and gives the mark to end it with. Units may nest. */
  begin(): number {
    this.depth++;
    return this.open.length;
  }

  commit(): void {
    if (--this.depth > 0) return;
    const version = this.newest?.deref();
    if (version) for (const change of this.open) version.changes.push(change);
    if (this.open.length === 1) this.open.pop();
    else this.open = [];
  }

  rollBack(mark: number): void {
    this.undo(this.open.splice(mark));
    this.depth--;
  }

  /** The present state, to return to. */
  mark(): Version {
    const [version, previous] = [new Version(), this.newest?.deref()];
    if (previous) previous.toward = version;
    this.newest = new WeakRef(version);
    return version;
  }

  /** Goes to a version by undoing the changes on the way, and turns those round so that the others stay reachable. */
  returnTo(target: Version): void {
    const way: Version[] = [];
    for (let version: Version | undefined = target; version; version = version.toward) way.push(version);
    let left: Version | undefined;
    for (const version of way.reverse()) {
      const redo = this.undo(version.changes);
      if (left) [left.changes, left.toward] = [redo, version];
      left = version;
    }
    [target.changes, target.toward] = [[], undefined];
    this.newest = new WeakRef(target);
  }

  /** Gives the changes that would undo the undoing. */
  private undo(changes: Change[]): Change[] {
    const redo = changes
      .reverse()
      .map(({ store, slot, row }) => ({ store, slot, row: store.put(slot, row) }));
    for (const store of this.stores) store.trim();
    return redo;
  }
}
