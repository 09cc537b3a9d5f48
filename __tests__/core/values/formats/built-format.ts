import { getMetadataStorage } from 'class-validator';
import { translateBuiltIn } from '../../../../src/sources/class-validator/requirements';
import { buildFormat } from '../../../../src/core/values/on-demand';
import { classWith } from '../../../support/entities';
import { decorator } from './identifier-support';

/** The builder behind a class-validator decorator, as a function of the decorator's arguments. */
export function builderOf(name: string) {
  const Subject = classWith(String, decorator(name, []));
  const [validation] = getMetadataStorage().getTargetValidationMetadatas(Subject, '', true, false);
  return (args: readonly unknown[]) =>
    buildFormat(translateBuiltIn(validation!.name!, args)!.requires.find((each) => each.kind === 'format')!);
}
