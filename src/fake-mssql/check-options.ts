import { checkOptions, type OptionChecks } from '../core/errors/check-options';
import { invalidOption } from '../core/errors/errors';
import { show } from '../core/errors/show';
import { isPlainObject } from '../core/support/guards';

/** Here even an unknown option is passed over if it is undefined. */
export function checkSqlOptions(where: string, options: unknown, checks: OptionChecks): void {
  const isSet = ([, value]: [string, unknown]): boolean => value !== undefined;
  checkOptions(
    isPlainObject(options) ? Object.fromEntries(Object.entries(options).filter(isSet)) : options,
    checks,
    {
      notAnObject: () => invalidOption(`${where} needs an object of options, but got ${show(options)}.`),
      unknown: (name, advice) => invalidOption(`${where} has no option ${show(name)}.\n${advice}.`),
      invalid: (name, value, wanted) =>
        invalidOption(`${where} needs ${name} to be ${wanted}, but got ${show(value)}.`),
    },
  );
}
