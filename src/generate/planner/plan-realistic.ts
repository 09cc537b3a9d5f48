import { cached } from '../../support/cache';
import { gatherNeeds } from '../../values/gather-needs';
import type { ConventionKind } from '../../values/realistic/convention';
import { type ScalarType, truncated, writeNumber } from '../../values/solve-scalar';
import type { LeafPlan } from '../plans/leaf-plan';
import type { Request } from './request';
import type { Settings } from '../options/settings';
import { chooseConvention } from '../options/conventions';
import { RealisticPlan } from '../plans/realistic-plan';

export function planRealistic(
  plain: LeafPlan,
  type: ScalarType,
  request: Request,
  { conventions }: Settings,
): LeafPlan {
  const { name, holder } = request;
  const className = holder?.type.name ?? '';
  const needs = gatherNeeds(request.constraints);
  const isNumericText = needs.isNumericText && type.kind === 'string';
  const kind = isNumericText
    ? 'number'
    : ['string', 'number', 'date'].includes(type.kind)
      ? (type.kind as ConventionKind)
      : undefined;
  const convention = chooseConvention(conventions, {
    name,
    className,
    kind,
    constraints: needs.known.map((each) => each.name),
  });
  // Under a format or pattern, a few arbitrary words are no more real than its own random values.
  const isVague = typeof convention === 'object' && convention.id === 'words' && needs.formats.length > 0;
  if (convention === undefined || isVague) return plain;

  const write = (value: unknown): unknown =>
    isNumericText
      ? writeNumber(value as number, needs)
      : kind === 'date'
        ? truncated(value as Date, needs)
        : value;
  const found = new Map<string, string[]>();
  const follows = (other: string, id: string): boolean => {
    const match = chooseConvention(conventions, { name: other, className, kind: 'date', constraints: [] });
    return other !== name && typeof match === 'object' && match.id === id;
  };
  const names = holder?.type.model().properties.map((property) => property.name) ?? [];
  const siblings = (id: string): string[] =>
    cached(found, id, () => names.filter((other) => follows(other, id)));
  return new RealisticPlan(plain, { convention, kind, length: needs.length, siblings, write });
}
