import { show } from '../../errors/show';
import type { TypeModel } from '../../model/type-model';

const warned = new WeakSet<TypeModel>();

/** Says once for each type that an option was taken for an override. A program may rely on the result, so that stays. */
export function warnOfMisplacedOption(model: TypeModel, name: string, value: unknown): void {
  if (warned.has(model)) return;
  warned.add(model);
  console.warn(
    `entity-generator: ${model.name} has no property ${show(name)}, but it was given one as an override. ` +
      `Options come third, after the overrides: create(${model.name}, {}, { ${name}: ${show(value)} }).`,
  );
}
