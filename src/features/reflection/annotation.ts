import { type Class, lineage } from '../../core/support/class';
import { ownFacts, ownFactsToWrite } from '../../core/decorators/facts';
import { classOrMemberDecorator, type ClassOrMemberDecorator } from '../../core/decorators/member-decorator';
import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';

declare const holds: unique symbol;

/** A decorator of your own, for a class or a property. {@link defineAnnotation} makes one. */
export interface Annotation<Value> {
  (value: Value): ClassOrMemberDecorator;
  readonly [holds]?: Value;
}

const defined = new WeakSet<object>();

/**
 * Makes a decorator that attaches a value to a class or a property. `typeInfo` returns that value, and subclasses inherit it.
 *
 * @example
 * const Label = defineAnnotation<{ text: string }>();
 * typeInfo(User).property('name').annotation(Label)?.text;
 */
export function defineAnnotation<Value>(): Annotation<Value> {
  const annotation: Annotation<Value> = (value) =>
    classOrMemberDecorator(
      'Annotation',
      (type) => ownFactsToWrite(type).annotations.set(annotation, value),
      ({ facts }) => (facts.annotations ??= new Map<object, unknown>()).set(annotation, value),
    );
  defined.add(annotation);
  return annotation;
}

/** The value from the nearest class that has one: on the class itself, or on `property`. */
export function readAnnotation<Value>(
  annotation: Annotation<Value>,
  type: Class<object> | undefined,
  property?: string,
): Value | undefined {
  if (!defined.has(annotation))
    throw invalidArgument(
      `${show(annotation)} is not an annotation.\nPass the decorator that defineAnnotation gave, without calling it.`,
    );
  const byClass = (type ? lineage(type) : []).map((each) => {
    const facts = ownFacts(each);
    return property === undefined ? facts?.annotations : facts?.properties.get(property)?.facts.annotations;
  });
  return byClass.findLast((annotations) => annotations?.has(annotation))?.get(annotation) as
    Value | undefined;
}
