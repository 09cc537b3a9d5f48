import { demandLargePackages } from '../../../../errors/missing-package';
import { once } from '../../../../support/cache';

const KINDS = ['MOBILE', 'FIXED_LINE', 'TOLL_FREE'];

/** Regions whose mobile numbers count as a neighbour's, each with a fixed line to stand as its example. */
const FIXED_LINE_ONLY: Readonly<Record<string, string>> = {
  AX: '181234567',
  BL: '590271234',
  CC: '891621234',
  CX: '891641234',
  EH: '528812345',
  MF: '590771234',
  SJ: '79123456',
  VA: '0669812345',
};

/** The parts of libphonenumber-js that are used here. Its own types leave out the patterns. */
interface Library {
  readonly Metadata: new (json: unknown) => {
    selectNumberingPlan(region: string): void;
    readonly numberingPlan: {
      callingCode(): string;
      nationalPrefix(): string | 0 | undefined;
      leadingDigits(): string | 0 | undefined;
      nationalNumberPattern(): string;
      type(kind: string): { pattern(): string } | undefined;
    };
  };
}

interface PhoneTables {
  readonly library: Library;
  readonly json: { readonly countries: object };
  readonly examples: Readonly<Record<string, string>>;
}

/** What one region's numbers look like. Patterns are regular expression sources. */
export interface NumberingPlan {
  readonly code: string;
  /** What is dialled before a number within the region. */
  readonly trunk: string;
  /** What sets the region apart from others with the same code; empty if nothing does. */
  readonly leading: string;
  /** What all its numbers match. */
  readonly general: string;
  /** Mobile numbers first. */
  readonly kinds: readonly string[];
  readonly example: string | undefined;
}

/** By region. They are read from the data that validators use, as it changes every few weeks. */
export const numberingPlans: () => ReadonlyMap<string, NumberingPlan> = once(() => {
  const { phoneTables } = demandLargePackages('A phone number needs the phone tables');
  const { library, json, examples } = phoneTables() as PhoneTables;
  const metadata = new library.Metadata(json);
  const read = (region: string): NumberingPlan => {
    metadata.selectNumberingPlan(region);
    const plan = metadata.numberingPlan;
    return {
      code: plan.callingCode(),
      trunk: plan.nationalPrefix() || '',
      leading: plan.leadingDigits() || '',
      general: plan.nationalNumberPattern(),
      kinds: (region in FIXED_LINE_ONLY ? ['FIXED_LINE'] : KINDS).flatMap(
        (kind) => plan.type(kind)?.pattern() || [],
      ),
      example: FIXED_LINE_ONLY[region] ?? examples[region],
    };
  };
  return new Map(Object.keys(json.countries).map((region) => [region, read(region)]));
});
