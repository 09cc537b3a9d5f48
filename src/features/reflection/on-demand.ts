import type * as Info from './info-of';

// Generating needs no description of a type.

export const infoOf: typeof Info.infoOf = (type) => (require('./info-of') as typeof Info).infoOf(type);
