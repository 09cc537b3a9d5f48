import type { ObjectLayout } from '../objects/object-layout';
import type { Settings } from '../options/settings';
import type { PropertyPlan } from '../plan';
import { ONE_OBJECT, type PlanSize, sizeHolding } from '../plan-size';
import { QuickPath } from '../quick/quick-path';

/** What filling an object takes. It is worked out when first wanted, as many objects in a plan are never made. */
export class ObjectFiller {
  readonly size: PlanSize;
  private laidOut: ObjectLayout | undefined;
  private compiled: QuickPath | undefined | null = null;

  constructor(
    readonly properties: readonly PropertyPlan[],
    private readonly layOut: () => ObjectLayout,
    private readonly settings: Settings,
  ) {
    this.size = sizeHolding(
      ONE_OBJECT,
      properties.map(({ plan }) => plan),
    );
  }

  get layout(): ObjectLayout {
    return (this.laidOut ??= this.layOut());
  }

  get quickPath(): QuickPath | undefined {
    return this.compiled === null
      ? (this.compiled = QuickPath.of(this.layout, this.settings))
      : this.compiled;
  }
}
