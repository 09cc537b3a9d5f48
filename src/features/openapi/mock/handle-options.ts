import { type OptionChecks, TEXT } from '../../../core/errors/check-options';
import { globalSettings } from '../../../core/generate/options/global-settings';
import type { GeneratorOptions } from '../../../core/generate/options/options';
import {
  checkedLayer,
  type Layer,
  layerOptions,
  type Settings,
} from '../../../core/generate/options/settings';
import { isCount, isPlainObject } from '../../../core/support/guards';
import type { ApiDocument } from '../api-document';
import type { ApiOperation } from '../operations';

/** The options of `handle`. It also takes the generator's, such as `locale`, `seed` and `collectionSize`. */
export interface HandleOptions extends GeneratorOptions {
  /** The status to answer with, by operation: `{ getUser: 404 }`. */
  readonly status?: Readonly<Record<string, number>>;
  /** Overrides of the response's body, by operation. For a list, an object applies to each item. */
  readonly overrides?: Readonly<Record<string, unknown>>;
  /** Where the API is, in place of the document's servers: `'/api'` or `'https://example.com/v1'`. */
  readonly baseUrl?: string;
}

export interface CheckedHandleOptions {
  readonly settings: Settings;
  readonly status: ReadonlyMap<ApiOperation, number>;
  readonly overrides: ReadonlyMap<ApiOperation, unknown>;
  readonly baseUrl: string | undefined;
}

const DEFAULTS: Layer = { values: 'realistic', collectionSize: [2, 4], keepDefaults: false };

const isStatus = (value: unknown): boolean => isCount(value) && value >= 200 && value <= 599;

const CHECKS: OptionChecks = {
  status: [
    'statuses from 200 to 599 by operation, such as { getUser: 404 }',
    (value) => isPlainObject(value) && Object.values(value).every(isStatus),
  ],
  overrides: ["overrides by operation, such as { getUser: { name: 'Ann' } }", isPlainObject],
  baseUrl: [
    "a path or a URL, such as '/api'",
    (value) =>
      TEXT[1](value) &&
      /^(?:\/(?!\/)|https?:\/\/[^/\s])/.test(value as string) &&
      URL.canParse(value as string, 'http://localhost'),
  ],
};

/** A misspelt operation is refused at once, whichever request comes first. */
export function checkedHandleOptions(options: HandleOptions, api: ApiDocument): CheckedHandleOptions {
  const settings = [DEFAULTS, checkedLayer(options, CHECKS)].reduce<Settings>(layerOptions, globalSettings());
  const byOperation = <Value>(table: Readonly<Record<string, Value>> = {}): Map<ApiOperation, Value> =>
    new Map(Object.entries(table).map(([name, value]) => [api.operationNamed(name), value]));
  return {
    settings,
    status: byOperation(options.status),
    overrides: byOperation(options.overrides),
    baseUrl: options.baseUrl,
  };
}
