/** A factory's values that are no part of its entities. */
export type TransientValues = Readonly<Record<string, unknown>>;

export type Save = (
  entity: unknown,
  told: { readonly index: number; readonly transient: TransientValues },
) => unknown;

/** How to save one entity, and the name of its type. */
export interface PendingSave {
  readonly name: string;
  readonly save: (entity: unknown) => unknown;
}

/** What a call that saves notes while it generates, since nothing can be awaited then. */
export class PendingSaves {
  /** The entities of inner factories that have a `save`. One that a retry discarded is in no result, and is never saved. */
  readonly inner: Map<unknown, PendingSave> = new Map<unknown, PendingSave>();
  /** The call's own entities, in order. */
  readonly roots: PendingSave[] = [];
  /** For what a schema returned: its input, which still holds the entities of inner factories. */
  readonly inputs: Map<unknown, unknown> = new Map<unknown, unknown>();
}
