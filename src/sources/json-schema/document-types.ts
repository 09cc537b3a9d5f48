import type { Facts } from '../../core/model/source';
import { forgetSubject } from '../../core/model/subject-cache';
import type { TypeToken } from '../../core/model/type-token';
import { cached } from '../../core/support/cache';
import type { Located, SchemaDocument } from './document';
import { SchemaReader } from './schema-reader';
import type { SchemaUsage } from './subschemas';
import { SchemaToken } from './token';

/** How many schemas are kept ready, at first and at most. Each takes about 10 KB with its plans and its validator. */
const FIRST_CAPACITY = 1000;
const MAX_CAPACITY = 8000;
const MIN_TYPES_KEPT = 4;

/** The types of a document's schemas. What is worked out for them is let go in batches, so that memory stays bounded. */
export class DocumentTypes {
  private readonly tokens: Map<Located, SchemaToken> = new Map<Located, SchemaToken>();
  private readonly forgotten: Set<SchemaToken> = new Set<SchemaToken>();
  private inUse: SchemaToken[] = [];
  private capacity: number = FIRST_CAPACITY;
  private reader: SchemaReader;

  constructor(
    readonly document: SchemaDocument,
    private readonly usage?: SchemaUsage,
  ) {
    this.reader = new SchemaReader(document, usage);
  }

  /** The schema as a type for the generator, the same each time. */
  typeOf<T>(schema: Located): TypeToken<T> {
    return cached(
      this.tokens,
      schema,
      () => new SchemaToken(() => this.factsOf(schema)),
    ) as unknown as TypeToken<T>;
  }

  private factsOf(schema: Located): Facts {
    const token = this.tokens.get(schema)!;
    // A few types stay however large they are, or a program that takes them in turn would read one for every call.
    if (this.reader.size > this.capacity && this.inUse.length >= MIN_TYPES_KEPT) this.makeRoom();
    this.inUse.push(token);
    return { ...this.reader.factsOf(schema), isJson: true };
  }

  private makeRoom(): void {
    // Types that come back show that the program works with more than is kept.
    const returned = this.inUse.filter((each) => this.forgotten.has(each));
    if (2 * returned.length > this.inUse.length && this.capacity < MAX_CAPACITY)
      return void (this.capacity *= 2);
    for (const each of this.inUse) {
      forgetSubject(each);
      this.forgotten.add(each);
    }
    [this.reader, this.inUse] = [new SchemaReader(this.document, this.usage), []];
  }
}
