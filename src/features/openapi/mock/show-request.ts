import type { PathSegment } from '../../../core/errors/path';
import { isArray, isObject, isPlainObject } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import { builtIns } from '../../../core/values/realistic/on-demand';
import type { BodyEditor } from './body-editor';
import type { RouteMatch } from './routes';

/** The members in which an API wraps its answer. */
const ENVELOPES = ['data', 'result', 'error'];

/** Puts each path parameter in the member of its name: that of the resource, or else those of the items that it lists. */
export function showParameters(editor: BodyEditor, { parameters, operation }: RouteMatch): void {
  const { spelling } = builtIns();
  const resources = resourcesIn(editor.body);
  const items = [
    [],
    ...resources.flatMap((path) => keysAt(editor.body, path).map((key) => [...path, key])),
  ].flatMap((path) => {
    const list = valueAt(editor.body, path);
    return isArray(list) ? list.map((_, index) => [...path, index]) : [];
  });
  for (const [name, text] of parameters) {
    const wanted = spelling(name);
    // `/pets/{petId}` names the pet's `id`.
    const isOwnId =
      /(?:^id|[a-z\d](?:Id|ID)|[_-]id)$/.test(name) &&
      operation.path.replace(/\/$/, '').endsWith(`{${name}}`);
    const own = membersNamed(editor.body, resources, wanted).slice(0, 1);
    // In `/users/{id}/posts`, the id is not that of a post.
    const listed = own.length > 0 || wanted === 'id' ? [] : membersNamed(editor.body, items, wanted);
    const id = isOwnId && own.length === 0 ? membersNamed(editor.body, resources, 'id').slice(0, 1) : [];
    for (const path of [...own, ...listed, ...id]) show(editor, path, text);
  }
}

/** An error's body usually repeats its status. */
export function showStatus(editor: BodyEditor, status: number): void {
  for (const name of ['status', 'statuscode', 'code'])
    for (const path of membersNamed(editor.body, resourcesIn(editor.body), name))
      if (name !== 'code' || typeof valueAt(editor.body, path) === 'number')
        show(editor, path, String(status));
}

/** The body itself, and the object that it only wraps. */
function resourcesIn(body: unknown): PathSegment[][] {
  const keys = keysAt(body, []);
  return [[], ...keys.filter((key) => keys.length === 1 || ENVELOPES.includes(key)).map((key) => [key])];
}

function keysAt(body: unknown, path: readonly PathSegment[]): string[] {
  const value = valueAt(body, path);
  return isPlainObject(value) ? Object.keys(value) : [];
}

function membersNamed(body: unknown, holders: readonly PathSegment[][], wanted: string): PathSegment[][] {
  return holders.flatMap((path) =>
    keysAt(body, path)
      .filter((key) => builtIns().spelling(key) === wanted)
      .map((key) => [...path, key]),
  );
}

/** The text is tried as a number or a boolean too, where nothing is lost by that. */
function show(editor: BodyEditor, path: readonly PathSegment[], text: string): void {
  const current = valueAt(editor.body, path);
  if (isObject(current)) return;
  const others = [Number(text), text === 'true'].filter(
    (each) => String(each) === text && (typeof each !== 'number' || Number.isFinite(each)),
  );
  const forms = typeof current === 'string' ? [text, ...others] : [...others, text];
  forms.some((form) => editor.set(path, form));
}
