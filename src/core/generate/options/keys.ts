import type { UniqueGroup } from '../../model/table-model';
import type { TypeModel } from '../../model/type-model';
import { KEYS_OPTION } from '../../model/unique-values';
import { cached } from '../../support/cache';
import { lineage } from '../../support/class';

const models = new WeakMap<TypeModel, Map<string, TypeModel>>();
/** A type with no class is described anew at each call, so its name stands for it. */
const scopesByName = new Map<string, object>();

/** The model with a key for each of its properties that the option `keys` names, unless that is unique already. */
export function withKeys(model: TypeModel, keys: readonly string[]): TypeModel {
  if (keys.length === 0) return model;
  return cached(
    cached(models, model, () => new Map<string, TypeModel>()),
    JSON.stringify(keys),
    () => {
      const isUnique = (name: string): boolean =>
        model.uniqueGroups.some(({ properties }) => properties.length === 1 && properties[0] === name);
      const scope = (model.class && lineage(model.class)[0]) ?? cached(scopesByName, model.name, () => ({}));
      const added = [...new Set(keys)]
        .filter((name) => model.propertiesByName.has(name) && !isUnique(name))
        .map((name): UniqueGroup => ({ kind: 'key', properties: [name], scope, source: KEYS_OPTION }));
      return { ...model, uniqueGroups: [...model.uniqueGroups, ...added] };
    },
  );
}
