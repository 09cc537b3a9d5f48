import { unlessThrown } from '../../core/support/attempt';
import type { Class } from '../../core/support/class';
import { isObject } from '../../core/support/guards';

/** One `@Field`. `options.arrayDepth` is only set once `typeFn` has been called. */
export interface GraphqlField {
  readonly name: string;
  readonly typeFn?: () => unknown;
  readonly options?: { readonly nullable?: unknown; readonly arrayDepth?: number };
}

/** @nestjs/graphql keeps these in globals, so they can be read without loading it. All of it is internal. */
interface Globals {
  readonly GqlLazyMetadataStorageHost?: {
    readonly lazyMetadataByTarget?: ReadonlyMap<unknown, readonly (() => void)[]>;
    load(types: readonly unknown[], options: { readonly skipFieldLazyMetadata: boolean }): void;
  };
  readonly GqlTypeMetadataStorage?: {
    readonly metadataByTargetCollection: {
      get(type: Class): { readonly fields: { getAll(): GraphqlField[] } };
    };
    getUnionsMetadata(): readonly { readonly id: unknown; readonly typesFn: () => readonly unknown[] }[];
  };
}

const PLUGIN = '_GRAPHQL_METADATA_FACTORY';

/** The fields that this class itself declares, by hand or through the CLI plugin. */
export function ownFields(type: Class): GraphqlField[] {
  const { GqlLazyMetadataStorageHost: lazy, GqlTypeMetadataStorage: storage } = globalThis as Globals;
  const loaders = lazy?.lazyMetadataByTarget?.get(type);
  // Each runs once, and would have when the schema was built. One field that Nest refuses should not hide the others.
  for (const load of loaders ?? []) unlessThrown(load);
  const byHand = (loaders && storage?.metadataByTargetCollection.get(type).fields.getAll()) ?? [];
  const factory = Object.hasOwn(type, PLUGIN) ? (Reflect.get(type, PLUGIN) as () => unknown) : undefined;
  const written = unlessThrown(() => factory?.call(type));
  const byPlugin = Object.entries(isObject(written) ? written : {}).map(([name, entry]): GraphqlField => {
    const { type: typeFn, nullable } = entry as {
      readonly type?: () => unknown;
      readonly nullable?: unknown;
    };
    return { name, typeFn, options: { nullable } };
  });
  return [...byHand, ...byPlugin];
}

/** The classes behind what `createUnionType` gave. */
export function unionMembers(id: symbol): readonly unknown[] {
  const { GqlLazyMetadataStorageHost: lazy, GqlTypeMetadataStorage: storage } = globalThis as Globals;
  unlessThrown(() => lazy?.load([], { skipFieldLazyMetadata: true }));
  return (
    storage
      ?.getUnionsMetadata()
      .find((each) => each.id === id)
      ?.typesFn() ?? []
  );
}
