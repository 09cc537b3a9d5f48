import type { PathSegment } from '../../../core/errors/path';
import { beneath, locating } from '../../../core/errors/generation-failure';
import { generatedItems } from '../../../core/generate/overrides/apply-override';
import { define } from '../../../core/support/properties';
import type { TextCell } from '../layout/cell';
import { attempt, badText, TableProblem } from '../table-problem';
import { type CellValue, Parts } from './cell-value';
import { findPart } from './find-part';
import { readScalar, readValueClass, takesOnlyNumbers, takesScalar, takesText } from './read-scalar';
import { notJson, resemblesJson, splitJson } from './split-json';
import { splitList } from './split-list';
import type { Target } from './target';

/** The override that a cell, or a group of them, stands for. */
export function readValue(target: Target, given: CellValue): unknown {
  if (!(given instanceof Parts)) return readCell(target, given);
  if (target.isVague || (given.kind === 'list' ? target.isList : takesObject(target)))
    return given.kind === 'list' ? readList(target, given) : readObject(narrowed(target, given), given);
  const wanted = target.isList ? 'a list' : takesObject(target) ? 'an object' : 'a single value';
  const found = given.kind === 'list' ? 'a list' : 'an object';
  throw new TableProblem(`${found} stands where ${wanted} belongs`, `Write ${wanted}`);
}

function takesObject(target: Target): boolean {
  return target.has('object', 'record', 'map');
}

function readCell(target: Target, cell: TextCell): unknown {
  const { text, form } = cell;
  if (form !== 'quoted' && text.toLowerCase() === 'null') return null;
  if (!target.isList && !takesObject(target) && !target.isVague) return readScalar(target, cell);

  const json = form === 'plain' || !takesScalar(target) ? splitJson(cell) : undefined;
  if (json) return readValue(target, json);
  const instance = readValueClass(target, cell);
  if (instance) return instance;
  const isMeantAsJson = resemblesJson(text) || (!takesScalar(target) && /^\[.*\]$|^\{.*\}$/s.test(text));
  if (form === 'plain' && isMeantAsJson && !takesText(target)) throw notJson(text);
  if (takesScalar(target)) {
    const value = attempt(() => readScalar(target, cell));
    if (!(value instanceof TableProblem)) return value;
    if (!target.isList) throw value;
  }
  if (target.isList && (takesScalar(target.part(0)) || takesOnlyNumbers(target.part(0))))
    return readList(target, splitList(target, cell));
  throw badText(
    text,
    `is not ${target.isList ? 'a JSON array' : 'a JSON object'}`,
    `Write JSON, or give each part a column, as in "${target.isList ? 'orders[0].code' : 'address.city'}"`,
  );
}

function readList(target: Target, { entries }: Parts): unknown[] {
  const sizes = target.types.map((type) => (type.kind === 'tuple' ? type.items.length : 0));
  const items = generatedItems(entries.size === 0 ? 0 : Math.min(...sizes));
  for (const [position, given] of entries) {
    if (typeof position !== 'number') throw mixedParts();
    items.push(...generatedItems(position - items.length));
    items[position] = readPart(target, position, given);
  }
  return items;
}

function readObject(target: Target, { entries }: Parts): object {
  const object = {};
  for (const [key, given] of entries) {
    if (typeof key === 'number') throw mixedParts();
    const name = locating(key, () => String(findPart(target, key)));
    if (Object.hasOwn(object, name))
      throw beneath(name, badText(name, 'is given twice', 'Remove one of them'));
    define(object, name, readPart(target, name, given));
  }
  return object;
}

function readPart(target: Target, segment: PathSegment, given: CellValue): unknown {
  return locating(segment, () => readValue(target.part(segment), given));
}

/** The members of a union whose discriminants agree with the row, since the others may type a property otherwise. */
function narrowed(target: Target, { entries }: Parts): Target {
  if (target.types.length < 2) return target;
  const agreeing = target.types.filter((type) => {
    const member = target.only([type]);
    if (!takesObject(member) && !member.isVague) return false;
    return [...entries].every(([key, given]) => {
      const { types } = member.part(key);
      if (types.length === 0 || types.some(({ kind }) => kind !== 'literals')) return true;
      return !(attempt(() => readPart(member, key, given)) instanceof TableProblem);
    });
  });
  return agreeing.length > 0 ? target.only(agreeing) : target;
}

function mixedParts(): TableProblem {
  return new TableProblem('one value is given both items and properties', 'Give it one or the other');
}
