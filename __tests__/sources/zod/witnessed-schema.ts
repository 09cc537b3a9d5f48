import { type Choices, TEXTS } from '../../support/witnesses';

/** The code of a schema that accepts `value`, in what Zod 3 and 4 have in common. */
export function zodCode(value: unknown, other: unknown, choices: Choices, depth = 0): string {
  const again = (each: unknown) => zodCode(each, other, choices, depth + 1);
  const own = ownCode(value, again, choices);
  if (depth > 3 || choices.chance(60)) return own;
  return choices.pick([
    () => `${own}.optional()`,
    () => `${own}.nullable()`,
    () => `${own}.default(${JSON.stringify(value)})`,
    () => `${own}.readonly()`,
    () => `z.lazy(() => ${own})`,
    () => `z.union([${again(other)}, ${own}])`,
    () => `z.intersection(${own}, ${again(value)})`,
    () => `${own}.pipe(${again(value)})`,
    () => `${own}.transform((each) => each)`,
    () => `z.preprocess((each) => each, ${own})`,
  ])();
}

function ownCode(value: unknown, again: (value: unknown) => string, choices: Choices): string {
  const some = (...checks: (string | false)[]) =>
    checks.filter((check) => check && choices.chance(35)).join('');
  const slack = () => choices.below(3);
  if (value === null) return 'z.null()';
  if (typeof value !== 'object' && choices.chance(8)) return `z.literal(${JSON.stringify(value)})`;
  if (typeof value === 'boolean') return 'z.boolean()';
  if (typeof value === 'string') {
    const format = Object.keys(TEXTS).find((name) => TEXTS[name]!.includes(value) && name !== 'ipv4');
    return `z.string()${format ? `.${format}()` : ''}${some(
      `.min(${Math.max(0, value.length - slack())})`,
      `.max(${value.length + slack()})`,
      `.regex(new RegExp(${JSON.stringify(choices.patternFor(value))}))`,
      `.includes(${JSON.stringify(value.slice(3, 5))})`,
      value !== 'admin' && `.refine((text) => text !== 'admin')`,
    )}`;
  }
  if (typeof value === 'number') {
    const step = choices.pick(
      [0.25, 0.05, 0.5, 3, 7, 10].filter((each) => (value * 100) % (each * 100) === 0),
    );
    return `z.number()${some(
      Number.isInteger(value) && '.int()',
      `.gte(${value - slack()})`,
      `.lt(${value + slack() + 0.01})`,
      `.multipleOf(${step})`,
      value % 2 === 0 && '.refine((n) => n % 2 === 0)',
    )}`;
  }
  if (Array.isArray(value)) {
    if (choices.chance(40)) return `z.tuple([${value.map(again).join()}])`;
    const item = value.length === 0 ? 'z.string()' : `z.union([${[...value, value[0]].map(again).join()}])`;
    return `z.array(${item})${some(`.min(${value.length})`, `.max(${value.length + slack()})`)}`;
  }
  const entries = Object.entries(value as object);
  if (entries.length > 0 && choices.chance(15))
    return `z.record(z.string().max(5), z.union([${[...entries, entries[0]!].map(([, each]) => again(each)).join()}]))`;
  const members = entries.map(([name, each]) => `${JSON.stringify(name)}: ${again(each)}`);
  const [low, high] = entries.filter(([, each]) => typeof each === 'number').sort((a, b) => a[1] - b[1]);
  const isOrdered =
    high && `.refine((o) => !(o[${JSON.stringify(low![0])}] > o[${JSON.stringify(high[0])}]))`;
  return `z.object({ ${members.join()} })${choices.pick(['', '.strict()', '.passthrough()'])}${some(isOrdered ?? false)}`;
}
