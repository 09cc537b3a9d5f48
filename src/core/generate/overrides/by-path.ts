import type { PathSegment } from '../../errors/path';
import { isArray, isPlainObject } from '../../support/guards';
import { define, valueAt } from '../../support/properties';
import { GENERATED } from './apply-override';
import { ExactValue } from './exact';

// Relates overrides to the paths at which a schema's validator finds fault.

export type ValuePath = readonly PathSegment[];

type Data = Record<PathSegment, unknown>;

export function startsWith(path: ValuePath, start: ValuePath): boolean {
  return start.every((segment, depth) => depth < path.length && String(segment) === String(path[depth]));
}

/** What the overrides say of the value at a path, or GENERATED. */
export function overrideAt(given: unknown, path: ValuePath): unknown {
  return path.reduce(partOf, given);
}

/** Whether the overrides set the value at a path, or a part of it. */
export function isOverridden(given: unknown, path: ValuePath): boolean {
  const part = overrideAt(given, path);
  return part !== GENERATED && !(isPlainObject(part) && Object.keys(part).length === 0);
}

/** Whether the overrides set the whole value at a path, and leave no part of it to be generated. */
export function isGivenWhole(given: unknown, path: ValuePath): boolean {
  const part = overrideAt(given, path);
  return part !== GENERATED && !isPlainObject(part);
}

/** Overrides that give the same value again, except at these paths. */
export function keepingAllBut(value: unknown, paths: readonly ValuePath[]): unknown {
  if (paths.length === 0) return new ExactValue(value);
  if (paths.some(({ length }) => length === 0) || !isData(value)) return GENERATED;
  const keep = (part: unknown, segment: PathSegment): unknown =>
    keepingAllBut(part, pathsBeneath(segment, paths));
  if (isArray(value)) return value.map(keep);
  const kept = {};
  for (const [name, part] of Object.entries(value)) {
    const override = keep(part, name);
    if (override !== GENERATED) define(kept, name, override);
  }
  return kept;
}

/** A parsed value with what the caller gave at or beneath these paths, as it stands in the input. */
export function laidOver(
  parsed: unknown,
  input: unknown,
  given: unknown,
  paths: readonly ValuePath[],
): unknown {
  if (paths.length === 0 || given === GENERATED) return parsed;
  const isHere = paths.some(({ length }) => length === 0);
  if (!isData(input) || !isData(parsed) || isArray(input) !== isArray(parsed) || (isHere && !isData(given)))
    return input;
  const beneath = (segment: PathSegment): readonly ValuePath[] =>
    isHere ? [[]] : pathsBeneath(segment, paths);
  const part = (segment: PathSegment): unknown => {
    const [own, override] = [valueAt(input, [segment]), partOf(given, segment)];
    // What was given for a list may hold more items than a valid list can.
    return segment in parsed ? laidOver(parsed[segment], own, override, beneath(segment)) : own;
  };
  if (isArray(input)) return input.map((_, index) => part(index));
  const result = { ...parsed };
  for (const name of Object.keys(input))
    if (beneath(name).length > 0 && partOf(given, name) !== GENERATED) define(result, name, part(name));
  return result;
}

/** Anything but plain data, such as a rule, stands for all that lies beneath it. */
function partOf(given: unknown, segment: PathSegment): unknown {
  if (!isData(given)) return given;
  return Object.hasOwn(given, segment) ? given[segment] : GENERATED;
}

function pathsBeneath(segment: PathSegment, paths: readonly ValuePath[]): ValuePath[] {
  return paths.filter((path) => startsWith(path, [segment])).map((path) => path.slice(1));
}

function isData(value: unknown): value is Data {
  return isPlainObject(value) || isArray(value);
}
