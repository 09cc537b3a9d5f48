import { nearestName, suggestName } from '../../../core/errors/nearest-name';
import type { PathSegment } from '../../../core/errors/path';
import { listOf, show } from '../../../core/errors/show';
import type { KeyedType, ObjectType, TypeModel } from '../../../core/model/type-model';
import { membersOf } from '../../../core/model/type-queries';
import { bestMatches, withoutSpacing } from '../spelling';
import { badText, TableProblem } from '../table-problem';
import { readChoice } from './read-choice';
import { readNumber } from './read-number';
import type { Target } from './target';

/** Every item before the one named is generated, so a slip of the keyboard could ask for millions. */
const LAST_POSITION = 9_999;

/** The property, key or position that `name` stands for. */
export function findPart(target: Target, name: string): PathSegment {
  const objects = target.types.filter((type) => type.kind === 'object');
  const names = objects.flatMap((type) => namesOf(type, target.reading.strict));
  const matches = bestMatches(name, names);
  if (matches.length === 1) return matches[0]!;
  if (matches.length > 1) {
    const fitting = listOf(matches.map((match) => show(match)));
    throw badText(name, `fits ${fitting}`, 'Spell it exactly as the property is spelt');
  }
  if (/^\d+$/.test(name) && (target.isList || target.isVague)) return position(name);
  const keyed = target.types.find((type) => 'key' in type);
  if (keyed) return keyOf(keyed, name);
  if (target.isVague) return name;
  if (objects.length > 0)
    throw unknownProperty(
      objects.map(({ model }) => model(target.reading.strict)),
      name,
    );
  throw target.isList
    ? badText(name, 'is not a position in a list', 'Name an item first, as in "orders[0].code"')
    : new TableProblem(`a single value has no part ${show(name)}`, 'Give the value whole');
}

/** Each name that a heading may use, with the property that it reaches. */
function namesOf({ model, tag }: ObjectType, strict: boolean): (readonly [string, string])[] {
  const { properties, aliases } = model(strict);
  const names = [...properties.map(({ name }) => name), ...aliases.keys(), ...(tag ? [tag.property] : [])];
  return names.map((name) => [name, aliases.get(name) ?? name]);
}

function position(digits: string): number {
  if (Number(digits) <= LAST_POSITION) return Number(digits);
  throw new TableProblem(`position ${digits} is too far into the list`, `Use one from 0 to ${LAST_POSITION}`);
}

function keyOf({ kind, key }: KeyedType, name: string): string {
  const members = membersOf(key);
  if (members.some((each) => ['string', 'template', 'unknown'].includes(each.kind))) return name;
  const choices = members.flatMap((each) => (each.kind === 'literals' ? each.values : []));
  const value = members.every((each) => each.kind === 'literals') ? readChoice(name, choices, []) : undefined;
  if (typeof value === 'string') return value;
  if (kind === 'record') return String(typeof value === 'number' ? value : readNumber(name));
  throw new TableProblem(
    'the keys of this Map are not strings',
    'Leave it out of the table, and set it afterwards',
  );
}

function unknownProperty(models: readonly TypeModel[], name: string): TableProblem {
  const visible = models.flatMap(({ properties }) => properties.filter(({ hidden }) => !hidden));
  const known = [...new Set(visible.map((property) => property.name))];
  const owner = listOf([...new Set(models.map((model) => model.name))], 'or');
  const reason = `${owner} has no property ${show(name)}`;
  if (/\S\s*[,;]\s*\S|\S {2,}\S/.test(name))
    return new TableProblem(
      reason,
      'Separate the columns with pipes or tabs, or with commas or semicolons alone',
    );

  const bare = withoutSpacing(name);
  const advice = suggestName(nearestName(bare, known) === undefined ? name : bare, known);
  if (models.every(({ completeness }) => completeness === 'certain')) return new TableProblem(reason, advice);
  const invisible =
    'A property with no decorator can be invisible at run time: add @Field() to it, or use the transform';
  return new TableProblem(reason, `${advice}. ${invisible}`);
}
