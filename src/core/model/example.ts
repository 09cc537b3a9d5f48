/** An object literal as a subject: the type of each property is that of its value. */
export class Example {
  constructor(
    readonly value: object,
    /** How far it lies within another value. */
    readonly depth: number = 0,
  ) {}
}
