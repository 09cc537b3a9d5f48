import { apiLosses } from './support/api-losses';

const RELEASED = `
export function make(size: number, options?: Options): Result;
export function make(name: string): Result[];
export function watch(listener: (change: Change) => void, more?: { deep?: boolean }): void;
export class Maker<T extends object> { constructor(seed?: number); static of(): void; reset(): void; }
export const VERSION: string;
export type Mode = 'named' | 'random';
type Tree = string | readonly Tree[];
interface Options { mode?: Mode; tree?: Tree; }
interface Wider extends Options { far?: 1; }
export function widen(options: Wider): void;
interface Result { id: number; }
interface Change { path: string; }
`;

const report = (code: string) => ({ '.': `\`\`\`ts\n${code}\`\`\`` });

function lossesAfter(from: string, to: string): string[] {
  expect(RELEASED).toContain(from);
  return apiLosses(report(RELEASED), report(RELEASED.replaceAll(from, to)));
}

test('a removed entry point is a loss, and a new one is not', () => {
  expect(apiLosses({ './old': '' }, { './new': '' })).toEqual(['./old: the entry point is gone']);
});

test.each([
  ['a removed export', 'export const VERSION: string;', '', 'VERSION is not exported'],
  ['a type no longer exported', 'export type Mode', 'type Mode', 'Mode is not exported'],
  ['a removed overload', 'export function make(name: string): Result[];', '', 'make(name: string)'],
  ['a removed method', 'reset(): void;', '', 'reset(): void;` in Maker is gone'],
  ['a removed member of an input', 'mode?: Mode;', '', 'mode?: Mode;` in Options is gone'],
  ['a removed member of a result', 'id: number;', '', 'id: number;` in Result is gone'],
  ['a removed parameter', 'seed?: number', '', 'constructor()'],
  ['a removed union member', " | 'random'", '', "'random'` in Mode is gone"],
  ['a new required parameter', 'reset()', 'reset(hard: boolean)', 'reset(hard: boolean)'],
  ['a parameter made required', 'seed?:', 'seed:', 'seed: number'],
  ['a new required member of an input', 'mode?: Mode;', '$& depth: number;', 'is new and required'],
  ['a new required member of an inline input', 'deep?: boolean', '$&; far: 1', 'is new and required'],
  ['a member of an input made required', 'mode?:', 'mode:', 'mode: Mode'],
  ['a member of a result made optional', 'id:', 'id?:', 'id?: number'],
  ['a member made readonly', 'id:', 'readonly id:', 'readonly id'],
  ['a member no longer static', 'static of', 'of', 'static of(): void;` in Maker is gone'],
  ['a changed parameter type', 'size: number', 'size: 1 | 2', '`number` in make became'],
  ['a changed result type', 'VERSION: string', 'VERSION: number', 'VERSION: number'],
  ['a result that may now be null', 'id: number', 'id: number | null', 'number | null'],
  ['a changed recursive type', 'readonly Tree[]', 'Tree[]', 'readonly Tree[]'],
  ['a branch for a released name', 'id: number', "id: Mode extends 'random' ? string : number", 'became'],
  ['a required member by intersection', 'options?: Options', '$& & { depth: number }', 'became'],
  ['a member narrowed by intersection', 'options?: Options', "$& & { mode?: 'named' }", 'became'],
  ['a new base with a required member', 'extends Options', '$&, Change', 'became'],
  ['a narrower type parameter', 'extends object', 'extends Date', '`object` in Maker became'],
])('%s is a loss', (_, from, to, message) => {
  expect(lossesAfter(from, to).join()).toContain(message);
});

test.each([
  ['a new export', 'export const', 'export function more(): void;\n$&'],
  ['a type that is now exported', 'interface Options', 'export $&'],
  ['a new overload', 'export function make(name', 'export function make(): void;\n$&'],
  ['a new optional member', 'mode?: Mode;', '$& depth?: number;'],
  ['a new optional member by intersection', 'options?: Options', '$& & { depth?: number }'],
  [
    'a new base of optional members',
    'interface Wider extends Options',
    'interface More { depth?: number; }\n$&, More',
  ],
  ['a trailing optional parameter', 'reset()', 'reset(hard?: boolean, ...more: string[])'],
  ['a parameter made optional', 'name: string', 'name?: string'],
  ['a new union member', "'random'", "'realistic' | $&"],
  ['a parameter that takes more', 'size: number', '$& | bigint'],
  ['a new member of a class', 'reset(): void;', '$& seed: number;'],
  ['a new member of a result', 'id: number;', '$& name: string;'],
  ['a new member of what a callback is given', 'path: string;', '$& value: unknown;'],
  ['a branch for a new name', 'id: number', "id: Mode extends 'fresh' ? string : number"],
  ['a renamed parameter', 'size:', 'count:'],
  ['a new name for a type that is not exported', 'Options', 'Options_2'],
])('%s is no loss', (_, from, to) => {
  expect(lossesAfter(from, to)).toEqual([]);
});
