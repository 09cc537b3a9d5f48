import { type Class, lineage } from '../support/class';
import { copiedFrom } from './class-validator';
import { type DecoratorFacts, ownFacts } from './facts';

/** A property's facts, each from the nearest class that states it. */
export function inheritedFacts(type: Class<object>, name: string): Readonly<DecoratorFacts> {
  return lineage(type).reduce<DecoratorFacts>((inherited, each) => {
    const source = copiedFrom(each, name);
    const own = source ? inheritedFacts(source, name) : ownFacts(each)?.properties.get(name)?.facts;
    // A subclass's @Generate lifts an inherited @Skip.
    return own ? { ...inherited, ...(own.generate && { skip: undefined }), ...own } : inherited;
  }, {});
}
