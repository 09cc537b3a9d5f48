/**
 * Runs TypeScript files in Node, and makes `create<T>()` work in them.
 *
 * @example
 * node --import entity-generator/register --test customer.test.ts
 * mocha --import=entity-generator/register customer.test.ts
 */
import { installHooks } from '../transform/node/install-hooks';

installHooks();
