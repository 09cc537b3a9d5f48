import type { Circus } from '@jest/types';
import type { Scope } from '../../core/random/seed';
import { type Block, fullName, type Test } from './circus';

type Owner = Block | Circus.Hook | Test;

/** From `expect.getState()`. */
export interface ExpectState {
  readonly testPath?: string;
  readonly snapshotState?: { readonly _rootDir?: string };
  readonly currentTestIdentity?: () => unknown;
  readonly currentConcurrentTestName?: () => string | undefined;
}

export function newScope(
  kind: Scope['kind'],
  runSeed: number,
  name: string,
  enclosing: readonly Scope[] = [],
): Scope {
  return { kind, runSeed, name, enclosing, seedsTaken: 0, usedRandom: false, sharesState: false };
}

/** Follows the runner's events, to know which scope the running code is in. */
export class ScopeTracker {
  private readonly scopes: Map<Owner, Scope> = new Map<Owner, Scope>();
  private readonly names: Map<Block | Test, string> = new Map<Block | Test, string>();
  private readonly namesakes: Map<string, number> = new Map<string, number>();
  private running: Test[] = [];
  private latest: Scope;

  constructor(
    private readonly file: Scope,
    root: Block,
    private readonly expectState: () => ExpectState,
  ) {
    this.latest = file;
    this.scopes.set(root, file);
    this.names.set(root, file.name);
  }

  current(): Scope {
    if (!this.running.some(({ concurrent }) => concurrent)) return this.latest;
    // Only Jest's own asynchronous context can tell concurrent tests apart. Early in Jest 30 it held just the name.
    const { currentTestIdentity, currentConcurrentTestName } = this.expectState();
    const test = currentTestIdentity
      ? this.running.find((each) => each === currentTestIdentity())
      : this.running.find((each) => fullName(each) === currentConcurrentTestName?.());
    return test ? this.scopes.get(test)! : this.latest;
  }

  /** The scopes whose data a test may have read or, without a test, all of them. */
  behind(test?: Test): readonly Scope[] {
    if (!test) return [...this.scopes.values()];
    const scope = this.scopes.get(test);
    return scope ? [...scope.enclosing, scope] : [];
  }

  handle(event: Circus.Event, { currentDescribeBlock: block }: Circus.State): void {
    switch (event.name) {
      case 'start_describe_definition':
        if (!this.scopes.has(block)) this.open(block, 'definition', this.nameOf(block));
        break;
      case 'finish_describe_definition':
        if (this.running.length === 0) this.latest = this.scopes.get(block) ?? this.file;
        break;
      case 'add_test': {
        // Named now, because --randomize will shuffle those that share a name.
        const test = block.children.at(-1);
        if (test) this.nameOf(test);
        break;
      }
      case 'hook_start': {
        const { type, parent } = event.hook;
        if (type !== 'beforeAll' && type !== 'afterAll') break;
        this.open(event.hook, 'hook', `${this.nameOf(parent)}\n${parent.hooks.indexOf(event.hook)}`);
        break;
      }
      case 'test_started':
        this.running.push(event.test);
        this.open(event.test, 'test', this.nameOf(event.test));
        break;
      case 'test_done':
        this.running = this.running.filter((test) => test !== event.test);
        break;
    }
  }

  /** Always a new scope, so that a retry gets the same seeds and cannot hide a failure that they caused. */
  private open(owner: Owner, kind: Scope['kind'], name: string): void {
    const enclosing = this.around(owner.parent).filter((scope) => scope.name !== name);
    const scope = newScope(kind, this.file.runSeed, name, enclosing);
    this.scopes.set(owner, scope);
    // Early in Jest 30, concurrent tests run beside the others.
    if (owner.type !== 'test' || !owner.concurrent) this.latest = scope;
  }

  private around(block: Block | undefined): Scope[] {
    if (!block) return [];
    const owners = [block, ...block.hooks.filter(({ type }) => type === 'beforeAll')];
    return [...this.around(block.parent), ...owners.flatMap((owner) => this.scopes.get(owner) ?? [])];
  }

  private nameOf(node: Block | Test): string {
    let name = this.names.get(node);
    if (name === undefined) {
      const path = `${this.nameOf(node.parent!)}\n${node.name}`;
      const ordinal = this.namesakes.get(path) ?? 0;
      this.namesakes.set(path, ordinal + 1);
      this.names.set(node, (name = `${path}#${ordinal}`));
    }
    return name;
  }
}
