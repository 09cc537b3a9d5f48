import type { PathSegment } from '../../../core/errors/path';
import { CallContext } from '../../../core/generate/call/call-context';
import { GeneratorContext } from '../../../core/generate/context/generator-context';
import type { Settings } from '../../../core/generate/options/settings';
import { issuesOf } from '../../../core/model/parser';
import { rootType } from '../../../core/model/root-type';
import { membersOf } from '../../../core/model/type-queries';
import { cached } from '../../../core/support/cache';
import { isArray, isPlainObject } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import { BodyEditor } from './body-editor';
import { separateIds } from './distinct-ids';
import type { RouteMatch } from './routes';
import { showParameters, showStatus } from './show-request';

export interface MockRequest {
  readonly route: RouteMatch;
  readonly status: number;
  readonly overrides: unknown;
  readonly settings: Settings;
}

/** Generates a body, and then makes it agree with the request wherever its schema allows. */
export function mockBody(type: object, { route, status, overrides, settings }: MockRequest): unknown {
  const root = rootType('handle', [type]);
  const callWith = (given: unknown, own: Settings = settings): CallContext =>
    new CallContext(root, [given], { generator: new GeneratorContext(), settings: own });
  const plain =
    isPlainObject(overrides) && membersOf(root.type).some(({ kind }) => kind === 'array')
      ? callWith(undefined).next()
      : undefined;
  const call = callWith(isArray(plain) ? plain.map(() => overrides) : overrides);
  const body = call.next();

  const editor = new BodyEditor(
    body,
    () => issuesOf(root.parser!(body)).length,
    (path) => call.isOverridden(path),
  );
  const others = new Map<number, unknown>();
  const otherValue = (path: readonly PathSegment[], attempt: number): unknown => {
    const other = (): unknown =>
      callWith(undefined, { ...settings, seed: attempt, keepDefaults: false }).next();
    return valueAt(
      cached(others, attempt, other),
      path.map((step) => (typeof step === 'number' ? 0 : step)),
    );
  };
  if (status >= 400) showStatus(editor, status);
  else showParameters(editor, route);
  separateIds(editor, otherValue);
  return body;
}
