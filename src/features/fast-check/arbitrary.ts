import type { Arbitrary } from 'fast-check';
import { REFUSED_LATER } from '../../core/errors/check-options';
import { invalidOption } from '../../core/errors/errors';
import { CallContext } from '../../core/generate/call/call-context';
import { GeneratorContext } from '../../core/generate/context/generator-context';
import { globalSettings } from '../../core/generate/options/global-settings';
import type { GeneratorOptions } from '../../core/generate/options/options';
import { checkedLayer, layerOptions } from '../../core/generate/options/settings';
import type { Overrides } from '../../core/generate/override-types';
import { rootType } from '../../core/model/root-type';
import type { SchemaSource, TypeSource } from '../../core/model/type-token';
import { EntityArbitrary } from './entity-arbitrary';

/** The generator's options, without `values` and `seed`, which fast-check controls. */
type ArbitraryOptions = Omit<GeneratorOptions, 'values' | 'seed'>;

const VARIED: GeneratorOptions = {
  values: 'random',
  collectionSize: [0, 8],
  nullProbability: 0.2,
  keepDefaults: false,
};

/**
 * A fast-check arbitrary of a schema's output. The overrides apply to the schema's input.
 *
 * @example
 * fc.assert(fc.property(arbitrary(orderSchema), (order) => total(order) >= 0));
 */
export function arbitrary<Input, Output>(
  schema: SchemaSource<Input, Output>,
  overrides?: NoInfer<Overrides<Input>>,
  options?: ArbitraryOptions,
): Arbitrary<Output>;
/**
 * A fast-check arbitrary of a class or a type token. Every value is valid, including those tried during shrinking.
 *
 * @example
 * fc.assert(fc.property(arbitrary(Order, { currency: 'EUR' }), (order) => total(order) >= 0));
 */
export function arbitrary<T>(
  type: TypeSource<T>,
  overrides?: NoInfer<Overrides<T>>,
  options?: ArbitraryOptions,
): Arbitrary<T>;
export function arbitrary(
  type: unknown,
  overrides?: unknown,
  options: GeneratorOptions = {},
): Arbitrary<unknown> {
  const root = rootType('arbitrary', [type]);
  const own = checkedLayer(options, { values: REFUSED_LATER, seed: REFUSED_LATER });
  if (options.values !== undefined || options.seed !== undefined) {
    throw invalidOption(
      'arbitrary takes neither values nor seed: its values are random, and fast-check seeds them.\nLeave them out, and pass a seed to fc.assert.',
    );
  }
  const settings = layerOptions(layerOptions(globalSettings(), checkedLayer(VARIED)), own);
  const call = (generator: GeneratorContext, seed?: number): CallContext =>
    new CallContext(root, [overrides, { seed }], { generator, settings });
  // Mistakes in the arguments are reported here, and not from within a property.
  call(new GeneratorContext());
  return new EntityArbitrary((seed, steering) =>
    call(Object.assign(new GeneratorContext(), { steering }), seed).next(),
  );
}
