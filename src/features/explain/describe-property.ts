import { show } from '../../core/errors/show';
import type { PropertyTrace } from '../../core/generate/context/entity-context';
import type { Condition, Constraint, Groups } from '../../core/model/constraints/constraint';
import { describeType } from '../../core/model/describe-type';
import { valueClassOf } from '../../core/model/resolve-type';
import type { PropertyModel } from '../../core/model/type-model';
import { membersOf } from '../../core/model/type-queries';
import { groupLabel } from '../../core/model/unique-values';
import { isArray, isObject } from '../../core/support/guards';
import { jsonOf } from '../../core/support/properties';
import { typesOf } from '../../core/values/property-facts';

/** The lines that say what a property is, what it must meet and why it has its value. */
export function describeProperty(trace: PropertyTrace, value: unknown, groups: Groups): string[] {
  const constraints = describeConstraints(trace, groups);
  const shown =
    isObject(value) && valueClassOf(value)
      ? show(jsonOf(value))
      : isObject(value) && !trace.isLeaf
        ? show(value, isArray(value) ? 1 : 0)
        : show(value);
  return [
    `type:  ${describeOrigin(trace.model, groups)}`,
    ...(constraints.length > 0 ? [`rules: ${constraints.join(', ')}`] : []),
    `value: ${shown}, ${trace.reason}`,
  ];
}

function describeOrigin(property: PropertyModel, groups: Groups): string {
  const [only, ...others] = membersOf(property.type);
  if (only?.kind === 'unsupported' && only.strictly && others.length === 0)
    return `${only.builtIn ?? 'function'}, from ${property.typeSource}`;
  const declared = describeType(property.type);
  const chosen = [...new Set(typesOf(property, groups).map(describeType))].join(' | ');
  if (chosen === declared.replace(/ \| null$/, ''))
    return declared === 'unknown' ? declared : `${declared}, from ${property.typeSource}`;
  return declared === 'unknown'
    ? `${chosen}, from its rules`
    : `${chosen}, from its rules; ${property.typeSource} says ${declared}`;
}

function describeConstraints({ model, uniqueGroups }: PropertyTrace, groups: Groups): string[] {
  const { conditions, validated, stored, nested, unchecked } = model.constraints(groups);
  const written = ({ label, source }: Condition | Constraint): string => `${label()} (${source})`;
  const ofMembers = (model.type.kind === 'union' ? model.type.members : []).flatMap(
    ({ constraints, isFallback }) =>
      constraints?.length && !isFallback ? [constraints.map(written).join(', ')] : [],
  );
  return [
    ...new Set(uniqueGroups.map((group) => `${groupLabel(group)} (${group.source})`)),
    ...[...conditions, ...(model.type.constraints ?? [])].map(written),
    ...(ofMembers.length > 0 ? [ofMembers.join(' or ')] : []),
    ...validated.map((each) =>
      each.requires.length > 0 || each.when ? written(each) : `${each.label()} (custom)`,
    ),
    ...new Set([...stored, ...model.documented].map(written)),
    ...(nested ? [written(nested)] : []),
    ...unchecked.map((each) => `${each.label()} (asynchronous, never run)`),
  ];
}
