import { cached, once } from '../core/support/cache';
import type { InferenceSchema } from './coherence/options';
import { applicationDefinitions, tableNamed } from './find-tables';
import type { DatabaseCatalogue } from './schema/catalogue';

const schemas = new WeakMap<DatabaseCatalogue, InferenceSchema>();

/** A database's tables, as inferences see them. An entity may be named in place of its table. */
export function inferenceSchemaOf(catalogue: DatabaseCatalogue): InferenceSchema {
  return cached(schemas, catalogue, () => {
    const tables = once(() => {
      const all = catalogue.allMappings().map((each) => catalogue.tableOf(each));
      // Laravel is known by its table of migrations, so that one is kept.
      const own = new Set(applicationDefinitions(catalogue).map(({ name }) => name));
      const isOwn = (name: string | undefined): boolean => own.has(name!) || name === 'migrations';
      return all.filter(
        ({ mapping }) => !mapping.refusal && isOwn(catalogue.definitionOf(mapping.declared)?.name),
      );
    });
    return {
      tables,
      tableNamed: (name) => tables().find((each) => each.name === name) ?? tableNamed(catalogue, name),
    };
  });
}
