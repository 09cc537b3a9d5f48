import { once } from '../support/cache';
import type * as Issues from './find-issues';

// Most values are valid as they are made, so nothing need walk through them.

const issues = once(() => require('./find-issues') as typeof Issues);

export const findIssues: typeof Issues.findIssues = (root, groups, scope) =>
  issues().findIssues(root, groups, scope);
export const findBroken: typeof Issues.findBroken = (root, groups, scope) =>
  issues().findBroken(root, groups, scope);
