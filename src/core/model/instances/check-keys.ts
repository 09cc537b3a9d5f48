import { nearestName, suggestName } from '../../errors/nearest-name';
import { beneath, GenerationFailure } from '../../errors/generation-failure';
import { show } from '../../errors/show';
import type { TypeModel } from '../type-model';

/** Refuses a key that the model lacks, unless it may be a property that cannot be seen at run time. */
export function checkExtraKey(model: TypeModel, name: string, otherFixes: readonly string[] = []): void {
  if (
    model.completeness === 'open' ||
    model.methods.has(name) ||
    (name !== '__proto__' && model.class && name in model.class.prototype)
  )
    return;
  const known = model.properties.filter(({ hidden }) => !hidden).map((property) => property.name);
  if (model.completeness === 'likely' && !isSlip(name, known, 1)) return;
  const reason = `${model.name} has no property ${show(name)}`;
  const fix = [suggestName(name, known), ...otherFixes];
  throw beneath(name, new GenerationFailure({ code: 'INVALID_OVERRIDE', reason, fix }));
}

/** Within some keystrokes of a known name, and not the way `line2` is from `line1`, or `tags` from `tag`. */
export function isSlip(name: string, known: readonly string[], keystrokes: number): boolean {
  const nearest = nearestName(name, known, keystrokes);
  const stem = (text: string): string => text.replace(/^_|\d+|s$/g, '');
  return nearest !== undefined && name.length > 3 * keystrokes && stem(nearest) !== stem(name);
}
