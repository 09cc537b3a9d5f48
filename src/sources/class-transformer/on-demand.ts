import type * as Storage from './transformer-storage';

// A project with only schemas never loads class-transformer.

export const transformerStorage = (): typeof Storage => require('./transformer-storage') as typeof Storage;
