import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import { isSubject } from '../../core/model/resolve-type';
import { rootType } from '../../core/model/root-type';
import type { PropertyModel, TypeModel } from '../../core/model/type-model';
import { isObject } from '../../core/support/guards';
import type { Contents } from './contents';
import { propertyColumn } from './property-column';
import { propertyOf, readCell, readList } from './read-rows';

const METHOD = 'RecordSet.fromEntities';

export function entityContents(source: unknown, given: unknown): Contents {
  const model = modelOf(source);
  const entities = readList(METHOD, 'entities', given).map((entity, index) => {
    if (isObject(entity)) return entity;
    throw invalidArgument(
      `${METHOD} needs objects, but entities[${index}] is ${show(entity)}.\nLeave it out.`,
    );
  });
  const filled = [...propertiesOf(model, entities)].flatMap(([name, property]) => {
    const values = entities.map((entity) => propertyOf(entity, name));
    const column = propertyColumn(name, property, values, model.completeness === 'certain');
    return column ? [{ column, values }] : [];
  });
  if (filled.length === 0)
    throw invalidArgument(
      `${METHOD} found no property of ${model.name} that a column can hold.\nMark its properties with @Field(), or use RecordSet.of.`,
    );
  return {
    columns: Object.freeze(filled.map(({ column }) => column)),
    rows: entities.map((_, index) =>
      filled.map(({ column, values }) => readCell(column, values[index], index, 'entities')),
    ),
  };
}

function modelOf(source: unknown): TypeModel {
  const root = isSubject(source) ? rootType(METHOD, [source]) : undefined;
  if (root?.type.kind === 'object') return root.type.model();
  throw invalidArgument(
    `${METHOD} needs a class, or typeOf<T>() of one object type, but got ${root?.name ?? show(source)}.\nPass it first, as in fromEntities(Customer, customers).`,
  );
}

/** Without the transform an undecorated property can be invisible, so the entities' own keys count too. */
function propertiesOf(model: TypeModel, entities: readonly object[]): Map<string, PropertyModel | undefined> {
  const found = new Map<string, PropertyModel | undefined>(model.propertiesByName);
  if (model.completeness !== 'certain')
    for (const key of entities.flatMap((entity) => Object.keys(entity))) found.set(key, found.get(key));
  for (const { name, hidden, access } of model.properties) {
    const exposed = model.aliases.get(name);
    const exposesHidden = exposed !== undefined && model.propertiesByName.get(exposed)?.hidden;
    if (hidden || (access === 'getter' && !exposesHidden)) found.delete(name);
  }
  return found;
}
