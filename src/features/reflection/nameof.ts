import { invalidArgument } from '../../core/errors/errors';
import { formatPath, type PathSegment } from '../../core/errors/path';

/**
 * A property's name, in a form that the compiler checks and a rename follows.
 *
 * @example
 * nameof<Customer>((c) => c.name); // 'name'
 */
export function nameof<T>(select: (entity: T) => unknown): keyof T & string {
  const [name, ...deeper] = trace('nameof', select);
  if (deeper.length === 0) return String(name) as keyof T & string;
  throw invalidArgument(
    `nameof was given the path ${formatPath('', [name!, ...deeper])}.\nUse pathof for a nested property.`,
  );
}

/**
 * The path to a nested property, as `validateEntity` writes it.
 *
 * @example
 * pathof<Customer>((c) => c.orders[0].code); // 'orders[0].code'
 */
export function pathof<T>(select: (entity: T) => unknown): string {
  return formatPath('', trace('pathof', select));
}

function trace<T>(caller: string, select: (entity: T) => unknown): PathSegment[] {
  const segments: PathSegment[] = [];
  let last: object;
  let branched = false;
  const step = (): object => {
    const recorder: object = new Proxy(
      {},
      {
        get: (_, key) => {
          branched ||= recorder !== last || typeof key === 'symbol';
          segments.push(/^(0|[1-9]\d*)$/.test(String(key)) ? Number(key) : String(key));
          return step();
        },
      },
    );
    return (last = recorder);
  };
  try {
    if (select(step() as T) === last! && segments.length > 0 && !branched) return segments;
  } catch {
    // A call or a computation on the way ends up here, and is refused below.
  }
  throw invalidArgument(
    `${caller} needs a function that only reads one property.\nWrite it as (entity) => entity.name.`,
  );
}
