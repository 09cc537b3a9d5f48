import type * as Main from './main';

/** The first process only supervises the command, and should start at once. */
export const command = (): typeof Main => require('./main') as typeof Main;
