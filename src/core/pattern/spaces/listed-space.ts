import type { Chooser } from '../../random/chooser';
import type { Membership } from '../membership';
import { casesOf } from '../search/near-text';
import { textLength } from '../../support/text-length';
import type { TextSpace } from '../text-space';

/** Patterns with backreferences, and so few candidates that every one has been checked. */
export class ListedSpace implements TextSpace {
  readonly size: number;
  readonly shortest: number;
  readonly longest: number;
  private readonly ordinary: readonly string[];

  constructor(
    private readonly members: readonly string[],
    private readonly candidates: TextSpace,
    private readonly membership: Membership,
  ) {
    const lengths = members.map(textLength);
    const printable = members.filter((text) => /^[\p{L}\p{N} -~]+$/u.test(text));
    this.size = members.length;
    this.shortest = Math.min(...lengths);
    this.longest = Math.max(...lengths);
    this.ordinary = printable.length > 0 ? printable : members;
  }

  has(text: string): boolean {
    return this.membership.has(text);
  }

  near(hint: string): string {
    return nearMended(hint, this.candidates, this.membership) ?? this.members[0]!;
  }

  nth(index: number): string | undefined {
    return this.members[index];
  }

  sample(chooser: Chooser): string {
    return this.ordinary[chooser.below(this.ordinary.length)]!;
  }

  ofLength(length: number): string | undefined {
    return this.members.find((text) => textLength(text) === length);
  }
}

/** The hint in some case, or else the candidate nearest to it with its backreferences put right. */
export function nearMended(hint: string, candidates: TextSpace, membership: Membership): string | undefined {
  const recased = casesOf(hint).find((text) => text !== '' && membership.has(text));
  return recased ?? (membership.mend(candidates.near(hint)) || undefined);
}
