import { show } from '../../core/errors/show';
import { codeClues, shortCode } from '../../core/model/constraints/code-clues';
import { type Constraint, makeConstraint } from '../../core/model/constraints/constraint';
import { type Bound, matching, type Requirement } from '../../core/model/constraints/requirement';
import { matchesPattern } from '../../core/pattern/guard';
import { cached } from '../../core/support/cache';
import { isAbsent, isArray, isRegExp } from '../../core/support/guards';
import { type Options, SOURCE, type PathValidator } from './internals';
import type { SchemaPath } from './paths';
import { callOn, isAsynchronous, readsDocument, type DocumentFunction } from './user-validators';

type ConstraintParts = Pick<Constraint, 'name' | 'label' | 'test'> & Partial<Constraint>;

const ofPaths = new WeakMap<SchemaPath, readonly Constraint[]>();

/** Constraints are named as Mongoose names the `kind` of its errors. */
export function constraint(parts: ConstraintParts): Constraint {
  return makeConstraint({ source: SOURCE, message: () => `it breaks ${parts.label()}`, ...parts });
}

/** The constraints of a path's validators. `methods` are those of its document. */
export function constraintsOf(path: SchemaPath, methods?: Options): readonly Constraint[] {
  return cached(ofPaths, path, () => [
    ...(path.required || holdsRequired(path) ? [presence(path, methods)] : []),
    ...path.validators.flatMap((each) => builtIn(each, path) ?? custom(each, path, methods) ?? []),
  ]);
}

/** The paths in a nested object are validated even where that object is missing. */
function holdsRequired({ kind, layouts }: SchemaPath): boolean {
  const isNeeded = (each: SchemaPath): boolean =>
    (each.required === true && each.default === undefined && each.kind !== 'Array') || holdsRequired(each);
  return kind === 'Nested' && [...layouts!()[0]!.paths.values()].some(isNeeded);
}

function presence(path: SchemaPath, methods: Options | undefined): Constraint {
  const { required, kind } = path;
  const isPresent = (value: unknown): boolean => {
    const stored = storedForm(path, value);
    if (stored === undefined) return value !== undefined || typeof path.default === 'function';
    return stored !== null && !(['String', 'Buffer'].includes(kind) && (stored as string).length === 0);
  };
  if (typeof required === 'function') {
    return constraint({
      name: 'required',
      label: () => `required: ${shortCode(required)}`,
      test: (value, document) => isPresent(value) || !callOn(required, document, methods),
    });
  }
  return constraint({
    name: 'required',
    label: () => 'required',
    requires: [{ kind: 'present' }, ...(kind === 'String' ? [{ kind: 'length', min: 1 } as const] : [])],
    exact: kind === 'String' && !hasSetters(path),
    test: isPresent,
  });
}

function builtIn(validator: PathValidator, path: SchemaPath): Constraint | undefined {
  const { type } = validator;
  const argument = type === 'enum' ? validator.enumValues : (validator[type] ?? validator.validator);
  const checking = (requirement: Requirement, test: (stored: never) => boolean): Constraint =>
    constraint({
      name: type,
      args: [argument],
      label: () => `${type === 'regexp' ? 'match' : type}: ${show(argument)}`,
      requires: [requirement],
      exact: !hasSetters(path) && !type.endsWith('length'),
      test: (value) => {
        const stored = storedForm(path, value);
        return isAbsent(stored) || test(stored as never);
      },
    });
  const end = type.startsWith('min') ? 'min' : 'max';
  const isWithin = (size: number, limit: number): boolean => (end === 'min' ? size >= limit : size <= limit);

  if (isRegExp(argument)) {
    const requirement = matching(argument);
    return checking(
      requirement,
      (text) => (text === '' && type === 'regexp') || matchesPattern(requirement.regex, String(text)),
    );
  }
  if (type === 'enum' && isArray(argument))
    return checking({ kind: 'oneOf', values: argument }, (value) => argument.includes(value));
  if (!Object.hasOwn(validator, type)) return undefined;
  if (type === 'minlength' || type === 'maxlength') {
    const limit = Number(argument);
    return checking({ kind: 'length', [end]: limit }, (text: string) => isWithin(text.length, limit));
  }
  if (type !== 'min' && type !== 'max') return undefined;
  const value = boundOf(argument, path);
  return checking({ kind: 'range', [end]: { value } }, (stored) =>
    isWithin(Number(stored), Number(typeof value === 'function' ? value() : value)),
  );
}

function boundOf(written: unknown, { kind }: SchemaPath): Bound['value'] {
  if (kind !== 'Date') return Number(written);
  return typeof written === 'function'
    ? () => new Date((written as () => number)())
    : new Date(written as number);
}

function custom(
  validator: PathValidator,
  path: SchemaPath,
  methods: Options | undefined,
): Constraint | undefined {
  if (typeof validator.validator !== 'function') return undefined;
  const check = validator.validator as DocumentFunction;
  const { clues, stalls } = codeClues(check);
  return constraint({
    name: validator.type,
    validator: check.name || undefined,
    label: () => `validate: ${shortCode(check)}`,
    requires: readsDocument(check) ? [] : [{ kind: 'filter', clues }],
    enforcedBy: isAsynchronous(check) ? 'nobody' : 'validator',
    test: (value, document) => {
      const stored = storedForm(path, value);
      if (stored === undefined) return true;
      const more = validator.propsParameter ? [{ ...validator, value: stored }] : [];
      const answer = !stalls(stored) && callOn(check, document, methods, stored, ...more);
      return answer === undefined || !!answer;
    },
  });
}

function hasSetters({ options }: SchemaPath): boolean {
  return !!(options.lowercase ?? options.uppercase ?? options.trim ?? options.set);
}

/**
 * What the validators see: the value or its default, after the setters and the cast. Undefined for a value that cannot be
 * cast, which breaks only the constraint on its type.
 */
function storedForm(path: SchemaPath, given: unknown): unknown {
  const { kind, options, cast } = path;
  if (given === undefined && path.default === undefined)
    return kind === 'Array' && !Object.hasOwn(options, 'default') ? [] : undefined;
  if (given === undefined && typeof path.default === 'function') return undefined;
  let value = given === undefined ? path.default : given;
  // A setter such as a password's hash may be slow, so it only runs where a validator will read its result.
  if (
    typeof options.set === 'function' &&
    path.validators.length > 0 &&
    !readsDocument(options.set as DocumentFunction)
  )
    value = (options.set as (value: unknown) => unknown)(value);
  if (isAbsent(value) || !cast) return value;
  try {
    value = cast(value);
  } catch {
    return undefined;
  }
  if (typeof value !== 'string') return value;
  const trimmed = options.trim ? value.trim() : value;
  return options.lowercase ? trimmed.toLowerCase() : options.uppercase ? trimmed.toUpperCase() : trimmed;
}
