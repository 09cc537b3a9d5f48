import 'reflect-metadata';
import type { Rule } from '../model/rule';
import { noteDeclaration } from '../model/subject-cache';
import type { Reference } from '../model/table-model';
import type { Class } from '../support/class';
import { adoptStandardDecorators } from './standard';

/** What our decorators say of one property. */
export interface DecoratorFacts {
  key?: true;
  unique?: true;
  skip?: true;
  nullable?: boolean;
  type?: () => unknown;
  generate?: Rule;
  reference?: Reference;
  annotations?: Map<object, unknown>;
  onChange?: (entity: object, oldValue: unknown, newValue: unknown) => void;
}

export interface DeclaredProperty {
  readonly facts: DecoratorFacts;
  /** How many class-validator validations the class had when this was declared, which places it among them. */
  readonly position: number;
}

/** What one class says itself, leaving aside what it inherits. */
export interface ClassFacts {
  readonly properties: Map<string, DeclaredProperty>;
  readonly uniqueGroups: (readonly string[])[];
  readonly annotations: Map<object, unknown>;
}

const FACTS = 'entity-generator:facts';

export function ownFacts(type: Class): ClassFacts | undefined {
  adoptStandardDecorators(type);
  return Reflect.getOwnMetadata(FACTS, type) as ClassFacts | undefined;
}

export function ownFactsToWrite(type: Class): ClassFacts {
  const facts = ownFacts(type) ?? { properties: new Map(), uniqueGroups: [], annotations: new Map() };
  Reflect.defineMetadata(FACTS, facts, type);
  noteDeclaration(type);
  return facts;
}
