import type { PathSegment } from '../../../core/errors/path';
import { isArray, isPlainObject } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import type { BodyEditor } from './body-editor';

const ID_NAMES = ['id', '_id', 'Id', 'ID', 'uid', 'uuid', 'guid'];
const OTHER_BODIES = 12;

/** The value at the same path in another generated body. */
type OtherValue = (path: readonly PathSegment[], attempt: number) => unknown;

/** Gives the items of every list distinct ids. An item is dropped if its schema has no id left. */
export function separateIds(
  editor: BodyEditor,
  otherValue: OtherValue,
  path: readonly PathSegment[] = [],
): void {
  const value = valueAt(editor.body, path);
  if (isArray(value)) for (const name of ID_NAMES) separate(editor, otherValue, path, name);
  const steps = isArray(value) ? value.keys() : isPlainObject(value) ? Object.keys(value) : [];
  for (const step of steps) separateIds(editor, otherValue, [...path, step]);
}

function separate(
  editor: BodyEditor,
  otherValue: OtherValue,
  list: readonly PathSegment[],
  name: string,
): void {
  const items = valueAt(editor.body, list) as unknown[];
  const taken = new Set(items.map((item) => valueAt(item, [name])));
  const seen = new Set<unknown>();
  for (let index = 0; index < items.length; index++) {
    const [id, path] = [valueAt(items[index], [name]), [...list, index, name]];
    if (typeof id !== 'string' && typeof id !== 'number') continue;
    if (!seen.has(id)) {
      seen.add(id);
      continue;
    }
    let isChanged = false;
    for (const other of alternatives(id, items.length, (attempt) => otherValue(path, attempt))) {
      isChanged = other !== undefined && !taken.has(other) && editor.set(path, other);
      if (isChanged && taken.add(other)) break;
    }
    if (!isChanged && editor.remove(list, index)) index--;
  }
}

function* alternatives(
  id: string | number,
  size: number,
  generated: (attempt: number) => unknown,
): Generator<unknown, void> {
  if (typeof id === 'number')
    for (let step = 1; step <= size; step++) yield* id > step ? [id + step, id - step] : [id + step];
  for (let attempt = 0; attempt < OTHER_BODIES; attempt++) yield generated(attempt);
  if (typeof id === 'string') for (let step = 1; step <= size; step++) yield `${id}${step}`;
}
