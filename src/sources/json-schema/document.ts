import { EntityGeneratorError } from '../../core/errors/errors';
import { nearestName } from '../../core/errors/nearest-name';
import { show } from '../../core/errors/show';
import { unlessThrown } from '../../core/support/attempt';
import { cached } from '../../core/support/cache';
import { isArray, isObject } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';

/** A part of a document, with where it lies. */
export interface Located {
  readonly value: unknown;
  readonly pointer: string;
  /** The address against which its references are resolved. */
  readonly base: string;
}

/** The address of a document that has no `$id`. */
const NO_ADDRESS = 'document:/';

const MAX_CHAINED_REFERENCES = 100;

/** Data lies beneath these keywords, so an `$id` there names nothing. */
const DATA = /(?<!\/properties|\/\$defs|\/definitions|\/schemas)\/(?:const|enum|default|examples?)$/;

export function invalidSchema(where: string, reason: string, fix: string): EntityGeneratorError {
  return new EntityGeneratorError('INVALID_SCHEMA', `Cannot read ${where}: ${reason}.\n${fix}.`, {
    path: where,
  });
}

/** The files of a document that was read from disk, by their addresses. */
export interface DocumentFiles {
  readonly root: string;
  /** What messages call a file. */
  nameOf(address: string): string;
  /** The parsed file, or undefined if the address is no local file. `where` names the reference in an error. */
  read(address: string, where: string): unknown;
}

/** Finds the parts of a JSON Schema or an OpenAPI document. It visits only those that it is asked for. */
export class SchemaDocument {
  readonly root: Located;
  private readonly parts: Map<unknown, Located> = new Map<unknown, Located>();
  /** By the address of a file, by `$id` and by anchor. */
  private readonly addressed: Map<string, Located> = new Map<string, Located>();
  /** The files that have not been searched for those. A plain pointer does without. */
  private readonly unsearched: Located[] = [];
  private readonly following: Set<Located> = new Set<Located>();

  constructor(
    document: object,
    private readonly files?: DocumentFiles,
  ) {
    this.root = this.open(document, files?.root ?? NO_ADDRESS);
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
    const resource =
      address === this.root.base
        ? this.root
        : (this.addressed.get(address) ?? this.named().get(address) ?? this.read(address, where));
    if (resource === undefined) {
      throw invalidSchema(
        where,
        `${show(reference)} lies outside the document, and nothing is fetched`,
        this.files
          ? 'Save a copy beside the document, and refer to it by a relative path'
          : "Bundle the schemas into one document, and point within it, as in '#/components/schemas/Pet', or read its files with loadOpenApi",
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
    return steps.reduce((reached, step) => {
      const key = keyOfStep(step);
      // A pointer may pass through a reference, such as one to a shared response.
      const part = Object.hasOwn(Object(reached.value) as object, key) ? reached : this.followed(reached);
      const holder = Object(part.value) as object;
      if (!Object.hasOwn(holder, key)) throw missing(key, Object.keys(holder));
      return this.child(part, key);
    }, resource);
  }

  /** What a part stands for: the end of its chain of references, or else itself. */
  followed(part: Located): Located {
    const reference = valueAt(part.value, ['$ref']);
    if (typeof reference !== 'string') return part;
    const where = `${part.pointer}/$ref`;
    if (this.following.has(part) || this.following.size > MAX_CHAINED_REFERENCES)
      throw invalidSchema(
        where,
        `${show(reference)} only ever leads to further references`,
        'Point it at a definition',
      );
    this.following.add(part);
    try {
      return this.followed(this.resolve(reference, part, where));
    } finally {
      this.following.delete(part);
    }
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

  private read(address: string, where: string): Located | undefined {
    const content = this.files?.read(address, where);
    return content === undefined ? undefined : this.open(content, address);
  }

  private open(content: unknown, address: string): Located {
    const file = this.locate(content, `${this.files?.nameOf(address) ?? ''}#`, address);
    this.addressed.set(address, file);
    if (isObject(content)) this.unsearched.push(file);
    return file;
  }

  private named(): Map<string, Located> {
    const all = new Set(this.unsearched.splice(0));
    for (const part of all) {
      const { $id, $anchor, $dynamicAnchor } = part.value as Record<string, unknown>;
      const anchors = [$anchor, $dynamicAnchor].filter((each) => typeof each === 'string');
      for (const name of [
        ...anchors.map((anchor) => `#${anchor}`),
        ...(typeof $id === 'string' ? [$id] : []),
      ]) {
        const address = name.startsWith('#') && name !== '#' ? part.base + name : part.base;
        if (!this.addressed.has(address)) this.addressed.set(address, part);
      }
      for (const key of Object.keys(part.value as object)) {
        const child = this.child(part, key);
        if (isObject(child.value) && !DATA.test(child.pointer)) all.add(child);
      }
    }
    return this.addressed;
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
