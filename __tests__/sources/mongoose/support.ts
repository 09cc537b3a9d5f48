import mongoose from 'mongoose';

export type Mongoose = typeof mongoose;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the schemas are built at run time
export type Doc = any;

export const VERSIONS: [string, Mongoose][] = [
  ['9', mongoose],
  ['8', jest.requireActual<Mongoose>('mongoose-8')],
];

let models = 0;

/** A model that never waits for a connection. */
export function modelOf(from: Mongoose, schema: mongoose.Schema<Doc>): mongoose.Model<Doc> {
  schema.set('autoIndex', false).set('autoCreate', false);
  return from.model(`Model${++models}`, schema);
}

/** What Mongoose holds against the values, as lines of `path kind`. */
export function errorsIn(Model: mongoose.Model<Doc>, values: unknown): string[] {
  const errors = Object.entries<{ name: string; kind?: string }>(
    new Model(values).validateSync()?.errors ?? {},
  );
  return errors
    .filter(([, { name }]) => name !== 'ValidationError')
    .map(([path, { name, kind }]) => `${path} ${name === 'ValidatorError' ? kind : 'cast'}`);
}

// Mongoose 9 says at every call that validateSync is deprecated.
beforeAll(() => void jest.spyOn(process, 'emitWarning').mockImplementation(() => undefined));
