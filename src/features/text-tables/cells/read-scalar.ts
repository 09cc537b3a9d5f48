import { adviceOf } from '../../../core/errors/generation-failure';
import { show } from '../../../core/errors/show';
import type { TypeRef } from '../../../core/model/type-model';
import { unlessThrown } from '../../../core/support/attempt';
import type { TextCell } from '../layout/cell';
import { attempt, badText, TableProblem } from '../table-problem';
import { readBoolean } from './read-boolean';
import { readBytes } from './read-bytes';
import { readChoice } from './read-choice';
import { readDate } from './read-date';
import { looksLikeNumber, readBigint, readNumber } from './read-number';
import type { Target } from './target';

type Reader = (cell: TextCell, target: Target) => unknown;

const BOOLEAN = /^(?:true|false)$/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:$|[T ]\d\d:)/;

/** In the order that the members of a union are tried. */
const READERS: readonly (readonly [TypeRef['kind'], Reader])[] = [
  ['literals', ({ text }, target) => readChoice(text, literalsOf(target), enumsOf(target))],
  ['number', ({ text }) => readNumber(text)],
  ['bigint', ({ text }) => readBigint(text)],
  ['boolean', ({ text }) => readBoolean(text)],
  ['date', ({ text }) => readDate(text)],
  ['buffer', (cell) => readBytes(cell, 'buffer')],
  ['bytes', (cell) => readBytes(cell, 'bytes')],
];

export function takesText(target: Target): boolean {
  return target.has('string', 'template');
}

export function takesScalar(target: Target): boolean {
  return takesText(target) || target.isVague || READERS.some(([kind]) => target.has(kind));
}

export function readScalar(target: Target, cell: TextCell): unknown {
  const mayBeText = takesText(target) || target.isVague;
  if (mayBeText && cell.form === 'quoted') return cell.text;
  const problems: TableProblem[] = [];
  for (const [kind, read] of READERS) {
    if (!target.has(kind)) continue;
    const value = attempt(() => read(cell, target));
    if (value instanceof TableProblem) problems.push(value);
    else if (!mayBeText || isUsualSpelling(cell.text, value)) return value;
  }
  if (takesText(target)) return cell.text;
  if (target.isVague) return readUntyped(cell);
  if (problems.length === 1) throw problems[0]!;
  const reason = problems.map(({ problem }) => problem.reason).join(', and ');
  throw new TableProblem(reason, adviceOf(problems.at(-1)!.problem));
}

function literalsOf({ types }: Target): unknown[] {
  return types.flatMap((type) => (type.kind === 'literals' ? type.values : []));
}

function enumsOf({ types, constraints }: Target): unknown[] {
  const stated = types.map((type) => (type.kind === 'literals' ? type.members : undefined));
  const requirements = constraints.flatMap(({ requires }) => requires);
  return [...stated, ...requirements.map((requirement) => requirement.kind === 'oneOf' && requirement.names)];
}

/** Where text would also do, `7` is a number but `007` is not, and `true` is a boolean but `no` is not. */
function isUsualSpelling(text: string, value: unknown): boolean {
  if (typeof value === 'boolean') return BOOLEAN.test(text);
  if (typeof value === 'number') return String(value) === text || /^-?(?:0|[1-9]\d*)\.\d+$/.test(text);
  if (typeof value === 'bigint') return String(value) === text;
  return typeof value === 'string' ? value === text : ISO_DATE.test(text);
}

function readUntyped({ text, form }: TextCell): unknown {
  if (form === 'literal') return BOOLEAN.test(text) ? readBoolean(text) : readNumber(text);
  const other = looksLikeNumber(text)
    ? 'Number'
    : BOOLEAN.test(text)
      ? 'Boolean'
      : ISO_DATE.test(text) && 'Date';
  if (!other) return text;
  throw new TableProblem(
    `the type here is not known at run time, so ${show(text)} may be text or a ${other.toLowerCase()}`,
    `State the type, as in @Field(() => ${other}), or put text in double quotes`,
  );
}

export function takesOnlyNumbers({ types }: Target): boolean {
  const isNumber = (type: TypeRef): boolean =>
    type.kind === 'number' ||
    type.kind === 'bigint' ||
    (type.kind === 'object' && type.valueClass?.holds === 'number' && !type.valueClass.isId);
  return types.length > 0 && types.every(isNumber);
}

/** Undefined if the target is not of a value class. */
export function readValueClass({ types }: Target, { text }: TextCell): object | undefined {
  const [type] = types;
  if (types.length !== 1 || type?.kind !== 'object' || !type.valueClass) return undefined;
  const { holds, from, parse } = type.valueClass;
  const value = parse
    ? unlessThrown(() => parse(text))
    : from((holds === 'date' ? readDate(text) : readNumber(text)) as never);
  // Some decimal libraries give NaN where others throw.
  if (value && type.valueClass.text(value) !== 'NaN') return value;
  throw badText(text, `is not a ${type.name}`, `Write it as ${type.name} writes itself`);
}
