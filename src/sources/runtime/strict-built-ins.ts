import { STRING, type TypeRef, UNKNOWN } from '../../core/model/type-model';
import type { Class } from '../../core/support/class';
import { urlOf } from '../../core/support/url';

type PlatformClass = new (...args: unknown[]) => object;
type Making = readonly [names: RegExp, from: TypeRef, make: (type: PlatformClass, value: never) => unknown];

const BYTES: TypeRef = { kind: 'bytes' };
const NUMBERS: TypeRef = { kind: 'array', item: { kind: 'number' } };
const ENTRIES: TypeRef = { kind: 'record', key: STRING, value: STRING };
const NOTHING: TypeRef = { kind: 'literals', values: [undefined] };

const taking = (type: PlatformClass, value: unknown): object => new type(value);
const bufferOf = (bytes: Uint8Array): ArrayBufferLike => Uint8Array.from(bytes).buffer;
const asHeaders = (entries: Record<string, string>): string[][] =>
  Object.entries(entries).map((entry) => entry.map((text) => text.replace(/[^\w-]/g, '-')));

const RECIPES: readonly Making[] = [
  [/^Symbol$/, STRING, (_, name: string) => Symbol(name)],
  [/^Promise$/, UNKNOWN, (_, value: unknown) => Promise.resolve(value)],
  [/^ArrayBuffer$/, BYTES, (_, bytes: Uint8Array) => bufferOf(bytes)],
  [/^SharedArrayBuffer$/, BYTES, (type, bytes: Uint8Array) => new type(bytes.length)],
  [/^DataView$/, BYTES, (type, bytes: Uint8Array) => new type(bufferOf(bytes))],
  [/^Big(?:Int|Uint)64Array$/, { kind: 'array', item: { kind: 'bigint' } }, taking],
  [/^(?:Int|Uint|Float)\w+Array$/, NUMBERS, taking],
  [/^URLSearchParams$/, ENTRIES, taking],
  [/^Headers$/, ENTRIES, (type, entries: Record<string, string>) => new type(asHeaders(entries))],
  [/^(?:Response|Event)$/, STRING, taking],
  [/^Request$/, STRING, (type, text: string) => new type(urlOf(text))],
  [
    /^(?:Blob|File)$/,
    STRING,
    (type, text: string) => (type.name === 'File' ? new type([text], text) : new type([text])),
  ],
  [/^AbortSignal$/, NOTHING, () => new AbortController().signal],
  [/^ReadableStream$/, NOTHING, (type) => new type({ start: (source: { close(): void }) => source.close() })],
  [
    /^(?:Weak(?:Map|Set)|AbortController|EventTarget|FormData|WritableStream)$/,
    NOTHING,
    (type) => new type(),
  ],
];

/** How a real instance of one of the platform's classes is made under `strict`, if one can be. */
export function strictFormOf(type: Class): (() => TypeRef) | undefined {
  const { name } = type;
  const [, from, make] = RECIPES.find(([names]) => names.test(name)) ?? [];
  return (
    from &&
    (() => ({ kind: 'made', name, from, make: (value: never) => make!(type as PlatformClass, value) }))
  );
}
