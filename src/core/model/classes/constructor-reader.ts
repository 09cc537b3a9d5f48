import type { Class } from '../../support/class';
import { type ParameterModel, type TypeRef, UNKNOWN } from '../type-model';
import { constructorFlows, type ParameterFlow } from './constructor-flow';
import { getterFlows } from './getter-flow';

export interface ConstructorFacts {
  readonly parameters: readonly ParameterModel[];
  readonly aliases: ReadonlyMap<string, string>;
  /** Fields that only hold what getters hand out. */
  readonly storage: ReadonlySet<string>;
}

export interface ConstructorContext {
  /** Every name the instance is known to have, getters included. */
  readonly known: ReadonlySet<string>;
  readonly decorated: ReadonlySet<string>;
  readonly parameterTypes: readonly TypeRef[] | undefined;
}

/** Works out which constructor argument fills which property. */
export function readConstructor(type: Class<object>, context: ConstructorContext): ConstructorFacts {
  const flows = constructorFlows(type);
  const getters = flows.length > 0 ? getterFlows(type) : [];
  const aliases = new Map<string, string>();
  const storage = new Set<string>();

  const propertyOf = (field: string): string | undefined => {
    const exposing = getters
      .filter((flow) => flow.field === field && flow.key === undefined)
      .map(({ getter }) => getter);
    const getter = exposing.find((name) => bare(name) === bare(field)) ?? exposing[0];
    if (getter === undefined) return field.startsWith('#') ? undefined : field;
    // `get total() { return this.amount; }` does not make a public field mere storage.
    if (context.decorated.has(field) || (bare(field) === field && !context.decorated.has(getter))) {
      aliases.set(getter, field);
      return field;
    }
    storage.add(field);
    return getter;
  };
  const namesake = (name: string | undefined): string | undefined => {
    const known = [...context.known].find((each) => name !== undefined && bare(each) === bare(name));
    return known === undefined ? undefined : propertyOf(known);
  };

  const bind = (flow: ParameterFlow, parameterType: TypeRef): ParameterModel => {
    const common = { name: flow.name, hasDefault: flow.hasDefault, type: parameterType };
    const keys = new Map<string, string>();
    const isProperty = (field: string): boolean =>
      context.decorated.has(field) || !/^[#_]?(props|properties|data|state|attributes|attrs)$/.test(field);
    for (const { getter, field, key } of getters) {
      if (key === undefined || !flow.fields.includes(field) || (isProperty(field) && bare(field) === field))
        continue;
      keys.set(key, getter);
      storage.add(field);
    }
    const fields = [...flow.fields].sort(
      (a, b) => Number(bare(b) === flow.name) - Number(bare(a) === flow.name),
    );
    const stored =
      keys.size > 0 || flow.spread ? undefined : fields.map(propertyOf).find((name) => name !== undefined);
    if (stored !== undefined) return { ...common, kind: 'property', property: stored };

    for (const [key, field] of flow.keys) {
      const property = (field === undefined ? undefined : propertyOf(field)) ?? namesake(key);
      if (property !== undefined) keys.set(key, property);
    }
    const named = flow.spread ? undefined : namesake(flow.name);
    if (named !== undefined && !storage.has(named)) return { ...common, kind: 'property', property: named };
    const open = flow.spread || (keys.size > 0 && flow.fields.length === 0 && flow.name !== undefined);
    return open || keys.size > 0 ? { ...common, kind: 'bag', keys, open } : { ...common, kind: 'other' };
  };

  const parameters = flows.map((flow, index) => bind(flow, context.parameterTypes?.[index] ?? UNKNOWN));
  return { parameters, aliases, storage };
}

function bare(field: string): string {
  return field.replace(/^[#_]+/, '');
}
