import { EntityGeneratorError } from '../../core/errors/errors';
import { nearestName } from '../../core/errors/nearest-name';
import { show } from '../../core/errors/show';
import { unlessThrown } from '../../core/support/attempt';
import { cached, once } from '../../core/support/cache';
import { isArray, isObject } from '../../core/support/guards';

/** A part of a document, with where it lies. */
export interface Located {
  readonly value: unknown;
  readonly pointer: string;
  /** The address against which its references are resolved. */
  readonly base: string;
}

/** The address of a document that has no `$id`. */
const NO_ADDRESS = 'document:/';

/** Data lies beneath these keywords, so an `$id` there names nothing. */
const DATA = /(?<!\/properties|\/\$defs|\/definitions|\/schemas)\/(?:const|enum|default|examples?)$/;

export function invalidSchema(where: string, reason: string, fix: string): EntityGeneratorError {
  return new EntityGeneratorError('INVALID_SCHEMA', `Cannot read ${where}: ${reason}.\n${fix}.`, {
    path: where,
  });
}

/** Finds the parts of a JSON Schema or an OpenAPI document. It visits only those that it is asked for. */
export class SchemaDocument {
  private readonly parts: Map<unknown, Located> = new Map<unknown, Located>();
  private readonly root: Located;

  /** By `$id` and by anchor. This alone needs the whole document, and a plain pointer does without it. */
  private readonly named: () => Map<string, Located> = once(() => {
    const [named, all] = [new Map<string, Located>(), new Set([this.root])];
    for (const part of all) {
      const { $id, $anchor, $dynamicAnchor } = part.value as Record<string, unknown>;
      const anchors = [$anchor, $dynamicAnchor].filter((each) => typeof each === 'string');
      for (const name of [
        ...anchors.map((anchor) => `#${anchor}`),
        ...(typeof $id === 'string' ? [$id] : []),
      ]) {
        const address = name.startsWith('#') && name !== '#' ? part.base + name : part.base;
        if (!named.has(address)) named.set(address, part);
      }
      for (const key of Object.keys(part.value as object)) {
        const child = this.child(part, key);
        if (isObject(child.value) && !DATA.test(child.pointer)) all.add(child);
      }
    }
    return named;
  });

  constructor(document: object) {
    this.root = this.locate(document, '#', NO_ADDRESS);
  }

  at(pointer: string): Located {
    return this.resolve(pointer.startsWith('/') ? `#${pointer}` : pointer, this.root, 'the pointer');
  }

  child({ value, pointer, base }: Located, key: string): Located {
    const step = key.replaceAll('~', '~0').replaceAll('/', '~1');
    return this.locate((value as Record<string, unknown>)[key], `${pointer}/${step}`, base);
  }

  /** What a reference leads to. `where` names the reference in an error. */
  resolve(reference: string, from: Located, where: string): Located {
    const [location = '', ...rest] = reference.split('#');
    const fragment = unlessThrown(() => decodeURIComponent(rest.join('#'))) ?? rest.join('#');
    const address = location === '' ? from.base : addressOf(location, from.base);
    const resource = address === this.root.base ? this.root : this.named().get(address);
    if (resource === undefined) {
      throw invalidSchema(
        where,
        `${show(reference)} lies outside the document, and nothing is fetched`,
        "Bundle the schemas into one document, and point within it, as in '#/components/schemas/Pet'",
      );
    }
    const missing = (name: string, known: readonly string[]): Error => {
      const nearest = nearestName(name, known);
      const fix = nearest === undefined ? 'Correct it' : `Write ${show(nearest)} for ${show(name)}`;
      return invalidSchema(where, `${show(reference)} leads nowhere, as there is no ${show(name)}`, fix);
    };
    if (fragment !== '' && !fragment.startsWith('/')) {
      const anchored = this.named().get(`${address}#${fragment}`);
      if (anchored === undefined) throw missing(fragment, []);
      return anchored;
    }
    const steps = fragment.split('/').slice(1);
    return steps.reduce((part, step) => {
      const [key, holder] = [keyOfStep(step), Object(part.value) as object];
      if (!Object.hasOwn(holder, key)) throw missing(key, Object.keys(holder));
      return this.child(part, key);
    }, resource);
  }

  /** A dynamic reference leads to the document's own anchor of that name, if it has one. */
  resolveDynamic(reference: string, from: Located, where: string): Located {
    const usual = this.resolve(reference, from, where);
    const { $dynamicAnchor: anchor, $recursiveAnchor } = Object(usual.value) as Record<string, unknown>;
    if ($recursiveAnchor === true && Reflect.has(this.root.value as object, '$recursiveAnchor'))
      return this.root;
    const isDynamic = typeof anchor === 'string' && reference.endsWith(`#${anchor}`);
    return (isDynamic && this.named().get(`${this.root.base}#${anchor}`)) || usual;
  }

  /** An object is one part wherever it is found, so a document may hold itself, as a dereferenced one does. */
  private locate(value: unknown, pointer: string, base: string): Located {
    if (!isObject(value) || isArray(value)) return { value, pointer, base };
    const { $id } = value;
    return cached(this.parts, value, () => ({
      value,
      pointer,
      base: typeof $id === 'string' ? addressOf($id, base) : base,
    }));
  }
}

/** The key that one step of a JSON pointer stands for. */
export function keyOfStep(step: string): string {
  return step.replaceAll('~1', '/').replaceAll('~0', '~');
}

function addressOf(reference: string, base: string): string {
  return (unlessThrown(() => new URL(reference, base).href) ?? reference).split('#')[0]!;
}
