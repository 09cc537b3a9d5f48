import type { FormatOptions } from '../../../../model/constraints/format-name';
import { once } from '../../../../support/cache';
import { type Shape, type StringFormat, unsupported } from '../../format';
import { type Mask, maskShape } from '../mask';
import { unknownLocale } from '../scheme';
import { type NumberingPlan, numberingPlans } from './numbering-plans';
import { punctuated } from './punctuated';

/** Named values of our own, which new metadata cannot move. Other regions take the library's example. */
const NAMED: Readonly<Record<string, string>> = {
  US: '2025550100',
  CA: '4165550100',
  GB: '2079460000',
  DE: '3023125000',
  FR: '199000000',
  AU: '255500000',
  AR: '91123456789',
  AT: '6641234567',
  BE: '470123456',
  BR: '11912345678',
  CH: '781234567',
  CN: '13123456789',
  DK: '20123456',
  ES: '612345678',
  FI: '401234567',
  ID: '81234567890',
  IE: '851234567',
  IL: '502345678',
  IM: '1624756789',
  IN: '9123456789',
  IT: '3123456789',
  JP: '9012345678',
  KR: '1023456789',
  MX: '5512345678',
  NG: '8021234567',
  NL: '612345678',
  NO: '41234567',
  NZ: '211234567',
  PL: '512345678',
  PT: '912345678',
  RU: '9123456789',
  SE: '701740605',
  SG: '81234567',
  TR: '5321234567',
  UA: '501234567',
  VN: '912345678',
  ZA: '711234567',
};

/** Ranges that regulators keep for fiction, and that the library takes as valid. */
const FICTION: Readonly<Record<string, Mask>> = {
  US: '(20[1-35-9]|21[02-9]|30[1-57-9]|31[02-9]|40[124-9]|41[02-579]|50[1-57-9]|51[0235-8]|61[024-9])55501##',
  CA: '(204|250|306|403|416|418|506|514|519|604|613|705|709|780|807|819|902|905)55501##',
  GB: '(2079460|1134960|1214960|1314960|1614960)###',
  DE: '(3023125|4066969|6990009|8999998|2214710)###',
  FR: '(19900|26191|35301|46571|53649)####',
  AU: '[2378](5550|7010)####',
};

/** Numbers of the given kinds, after `start`, which is a pattern's source. */
function planShape({ leading, general }: NumberingPlan, start: string, kinds: readonly string[]): Shape {
  const sources = [`(?:${kinds.join('|')})$`, `(?:${general})$`, ...(leading ? [`(?:${leading})`] : [])];
  return { pattern: sources.map((source) => new RegExp(`^${start}${source}`)) };
}

function fictionShapes(region: string, start: Mask): Shape[] {
  return Object.hasOwn(FICTION, region) ? [maskShape(start + FICTION[region]!)] : [];
}

/** A region with the same code whose leading digits take in this one's numbers, as Morocco's do Western Sahara's. */
function claimant({ code, leading, example = '' }: NumberingPlan): string | undefined {
  if (leading) return undefined;
  return [...numberingPlans()].find(
    ([, other]) => other.code === code && other.leading && new RegExp(`^(?:${other.leading})`).test(example),
  )?.[0];
}

function regionFormat(region: string, plan: NumberingPlan): StringFormat {
  const other = claimant(plan);
  if (other) return unsupported(`the validator counts every number of ${region} as one of ${other}`);
  const { code, trunk, kinds } = plan;
  const example = NAMED[region] ?? plan.example;
  const shapes = [
    ...fictionShapes(region, `+${code}`),
    ...kinds.map((kind) => planShape(plan, `\\+${code}`, [kind])),
    ...[...new Set([trunk, ''])].flatMap((start) => [
      ...fictionShapes(region, start),
      ...kinds.map((kind) => planShape(plan, start, [kind])),
    ]),
    ...(example === undefined ? [] : [punctuated([`+${code}`, trunk, ''], example, 2)]),
  ];
  return {
    named: example === undefined ? undefined : () => `+${code}${example}`,
    shapes: shapes.slice(0, 1),
    fallbacks: shapes.slice(1),
  };
}

const anyRegion = once((): StringFormat => {
  const plans = numberingPlans();
  const start = (region: string): Mask => `+${plans.get(region)!.code}`;
  const regions = [...new Set([...Object.keys(NAMED), ...plans.keys()])];
  return {
    named: () => `+1${NAMED.US!}`,
    shapes: Object.keys(FICTION).flatMap((region) => fictionShapes(region, start(region))),
    fallbacks: [
      ...regions.map((region) => {
        const plan = plans.get(region)!;
        return planShape(plan, `\\+${plan.code}`, plan.kinds.slice(0, 1));
      }),
      ...Object.entries(NAMED).map(([region, example]) => punctuated([start(region)], example, 2)),
    ],
  };
});

export function phoneNumber({ region }: FormatOptions): StringFormat {
  if (!region) return anyRegion();
  if (typeof region !== 'string' || !numberingPlans().has(region)) return unknownLocale(region, 'region');
  return regionFormat(region, numberingPlans().get(region)!);
}
