import { once } from '../../support/cache';
import type * as GeneralPath from './general-path';

/** A class that takes the quick path needs none of this. */
export const generalPath = once(() => require('./general-path') as typeof GeneralPath);
