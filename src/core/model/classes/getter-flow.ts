import { type Class, lineage } from '../../support/class';
import { classSource } from '../../support/class-source';
import { memberName, nameOf, passedOn, thisField } from './syntax';

/** A getter that hands out a field (`this.#name`) or one key of it (`this.props.name`). */
export interface GetterFlow {
  readonly getter: string;
  readonly field: string;
  readonly key: string | undefined;
}

export function getterFlows(type: Class<object>): GetterFlow[] {
  return lineage(type)
    .flatMap((each) => classSource(each).members)
    .flatMap((member): GetterFlow[] => {
      if (member.type !== 'MethodDefinition' || member.kind !== 'get' || member.static) return [];
      const getter = nameOf(member.key, member.computed);
      const returned = member.value.body.body.findLast(
        (statement) => statement.type === 'ReturnStatement',
      )?.argument;
      const node = returned && passedOn(returned);
      if (getter === undefined || node?.type !== 'MemberExpression') return [];
      const direct = thisField(node);
      if (direct !== undefined) return [{ getter, field: direct, key: undefined }];
      const [field, key] = [thisField(node.object), memberName(node)];
      return field === undefined || key === undefined || key === 'length' || key === 'size'
        ? []
        : [{ getter, field, key }];
    });
}
