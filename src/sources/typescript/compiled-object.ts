import { GenerationFailure } from '../../core/errors/generation-failure';
import { showThrown } from '../../core/errors/show';
import { mockedProblem } from '../../core/model/classes/mocked';
import type { Facts, ObjectShape, PropertyFacts, Resolve } from '../../core/model/source';
import { noteDeclaration } from '../../core/model/subject-cache';
import type { ObjectType, Obstacle, TypeRef } from '../../core/model/type-model';
import { unlessThrown } from '../../core/support/attempt';
import { cached } from '../../core/support/cache';
import { type Class, isClass } from '../../core/support/class';
import { isObject } from '../../core/support/guards';
import { isMockFunction } from '../../core/support/mocks';
import { readProperty } from '../../core/support/properties';
import type {
  DescriptorProperty,
  ClassLink,
  LinkIndex,
  NodeIndex,
  ObjectNode,
  PropertyTrait,
  TypeDescriptor,
} from './descriptor';

export const SOURCE = 'the transform';

const STRICT_TRAITS: readonly PropertyTrait[] = ['method', 'inherited', 'symbol'];

const unloaded = new Map<() => unknown, CompiledObject>();

/** A class that was not there at one call may be by the next. */
export function retryUnloaded(): void {
  if (unloaded.size === 0) return;
  for (const [load, subject] of unloaded)
    if (isClass(unlessThrown(load)) && unloaded.delete(load)) noteDeclaration(subject);
}

/** An object type within a descriptor, as a subject of its own. */
export class CompiledObject {
  private readonly found = new WeakMap<Class, ObjectType>();

  /** `given` is its class, where that was found in another way than through the links. */
  constructor(
    private readonly node: ObjectNode,
    private readonly links: TypeDescriptor['links'],
    private readonly typeAt: (index: NodeIndex) => TypeRef,
    private readonly given?: Class<object>,
  ) {}

  facts(resolve: Resolve): Facts {
    const { node, links, typeAt } = this;
    const loaded = this.given ?? this.load(node.class);
    const type = loaded instanceof GenerationFailure ? undefined : loaded;
    const maker = unlessThrown(() => (this.linkAt(node.package) as () => { readonly default?: unknown })());
    const made =
      maker &&
      resolve(
        (node.packagePath ?? []).reduce<unknown>(
          (holder, key) => readProperty(Object(holder) as object, key),
          maker.default ?? maker,
        ),
      );
    const withClass = (other: Class<object>): ObjectType =>
      cached(this.found, other, () => resolve(new CompiledObject(node, links, typeAt, other)) as ObjectType);
    return {
      name: node.name,
      class: type,
      obstacle: this.obstacle(loaded) ?? this.mockedOwner(resolve),
      valueClass: made && 'valueClass' in made ? made.valueClass : undefined,
      withClass: this.lostLink() && withClass,
      parameterTypes: () => node.parameters?.map(typeAt),
      shape: () => this.shape(false),
      strictly: node.properties.some(isForStrict) ? () => ({ shape: () => this.shape(true) }) : undefined,
    };
  }

  private shape(strict: boolean): ObjectShape {
    const { properties, open } = this.node;
    const entries = properties.flatMap((member, at) =>
      strict || !isForStrict(member) ? [[member[0], this.memberFacts(member, at)] as const] : [],
    );
    const methods = properties.filter((member) => member.includes('method', 2)).map(([name]) => name);
    return { properties: new Map(entries), open, methods };
  }

  private memberFacts([name, type, ...traits]: DescriptorProperty, at: number): PropertyFacts {
    const owner = this.load(this.node.owners?.[at]);
    if (owner instanceof GenerationFailure) throw owner;
    return {
      declaredType: { type: this.typeAt(type), source: SOURCE },
      isTypeCertain: true,
      owner,
      optional: traits.includes('?') || undefined,
      readonly: traits.includes('readonly') || undefined,
      private: traits.includes('private'),
      getter: traits.includes('getter'),
      symbol: traits.includes('symbol') ? wellKnownSymbol(name) : undefined,
    };
  }

  private obstacle(loaded: Class<object> | GenerationFailure | undefined): Obstacle | undefined {
    const { name, abstract, decorated } = this.node;
    const lost = loaded === undefined ? this.lostLink() : undefined;
    const problem =
      loaded instanceof GenerationFailure
        ? loaded.problem
        : decorated && isMockFunction(loaded)
          ? mockedProblem(name)
          : lost?.decorated
            ? {
                code: 'UNSUPPORTED_TYPE' as const,
                reason: `the class behind ${name} has decorators, but the transform cannot import it from ${lost.file}`,
                fix: 'Export that class',
              }
            : undefined;
    return abstract ? { kind: 'abstract', problem } : problem && { kind: 'unreachable', problem };
  }

  /** A type such as `Pick<Order, 'total'>` takes its constraints from a class, which may be mocked too. */
  private mockedOwner(resolve: Resolve): Obstacle | undefined {
    const mocks = Object.values(this.node.owners ?? {})
      .map((index) => this.load(index))
      .filter(isMockFunction);
    return mocks.map((mock) => (resolve(mock) as ObjectType).obstacle).find(Boolean);
  }

  /** Constraints that cannot be read must not be ignored in silence, even those of an owner. */
  private lostLink(): Exclude<ClassLink, () => unknown> | undefined {
    const lost = (index: LinkIndex | undefined): Exclude<ClassLink, () => unknown> | undefined => {
      const link = this.linkAt(index);
      return typeof link === 'object' ? link : undefined;
    };
    return (
      lost(this.node.class) ??
      Object.values(this.node.owners ?? {})
        .map(lost)
        .find((each) => each?.decorated)
    );
  }

  private linkAt(index: LinkIndex | undefined): ClassLink | undefined {
    return index === undefined ? undefined : this.links[index];
  }

  private load(index: LinkIndex | undefined): Class<object> | GenerationFailure | undefined {
    const link = this.linkAt(index);
    if (typeof link !== 'function') return undefined;
    let cause: unknown;
    try {
      const loaded = link();
      if (isClass(loaded)) return loaded;
    } catch (error) {
      cause = error;
    }
    unloaded.set(link, this);
    const { name } = this.node;
    if (isObject(cause) && 'loadError' in cause)
      return new GenerationFailure({
        code: 'UNSUPPORTED_TYPE',
        reason: `the module of the class behind ${name} is loaded even for an \`import type\`, and it threw ${showThrown(cause.loadError)}`,
        fix: ['Let that module load in tests', 'move the class to a module of its own'],
        cause: cause.loadError,
      });
    return new GenerationFailure({
      code: 'UNSUPPORTED_TYPE',
      reason: `the class behind ${name} is not defined yet, or its module does not export it at run time`,
      fix: [
        'Declare it before this call',
        'check that its module is not mocked or part of a circular import',
      ],
      cause,
    });
  }
}

function isForStrict([, , ...traits]: DescriptorProperty): boolean {
  return traits.some((trait) => STRICT_TRAITS.includes(trait));
}

/** One that `Symbol` lacks is taken from the registry, where Node and polyfills put it. */
function wellKnownSymbol(name: string): symbol {
  return (Reflect.get(Symbol, name.replace(/^Symbol\./, '')) as symbol | undefined) ?? Symbol.for(name);
}
