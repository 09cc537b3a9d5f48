import { isAbsent } from '../../support/guards';
import { readProperty } from '../../support/properties';
import type { EntityContext } from '../context/entity-context';
import { Plan } from '../plan';

/** A reference to the class that holds this object, which gets the holder's key. */
export class HolderKeyPlan extends Plan {
  constructor(
    private readonly usual: Plan,
    private readonly name: string,
    private readonly holder: { readonly level: number; readonly key: string },
  ) {
    super(usual);
  }

  make(context: EntityContext, count: number, key: number): unknown {
    const [child, above] = [context.holder!, context.objectAt(this.holder.level)];
    const keyAbove = (): unknown => above && readProperty(above, this.holder.key);
    const value = keyAbove() ?? this.usual.make(context, count, key);
    // That key may be declared later, or come from a rule.
    context.whenFinished(() => {
      const final = keyAbove();
      if (!isAbsent(final) && readProperty(child, this.name) === value) Reflect.set(child, this.name, final);
    });
    return value;
  }

  override variation(index: number, context: EntityContext, count: number, key: number): unknown {
    return this.usual.variation(index, context, count, key);
  }

  override reason(): string {
    return 'the key of the object that holds it';
  }
}
