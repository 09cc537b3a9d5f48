/** The parts of jest-circus, Jest's test runner, that replay reads. */

export interface Block {
  readonly type: 'describeBlock';
  readonly name: string;
  readonly parent?: Block;
  readonly children: readonly (Block | Test)[];
  readonly hooks: readonly Hook[];
}

export interface Test {
  readonly type: 'test';
  readonly name: string;
  readonly parent: Block;
  readonly concurrent: boolean;
  readonly status?: string | null;
  readonly errors: unknown[];
}

export interface Hook {
  readonly type: 'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach';
  readonly parent: Block;
}

export interface CircusState {
  readonly rootDescribeBlock: Block;
  readonly currentDescribeBlock: Block;
  readonly randomize?: boolean;
  readonly unhandledErrors: unknown[];
}

export type CircusEvent =
  | { readonly name: 'start_describe_definition' | 'finish_describe_definition' | 'add_test' | 'run_finish' }
  | { readonly name: 'hook_start'; readonly hook: Hook }
  | { readonly name: 'test_started' | 'test_done'; readonly test: Test };

export type CircusHandler = (event: CircusEvent, state: CircusState) => void;

/** From `expect.getState()`. */
export interface ExpectState {
  readonly testPath?: string;
  readonly snapshotState?: { readonly _rootDir?: string };
  readonly currentTestIdentity?: () => unknown;
  readonly currentConcurrentTestName?: () => string | undefined;
}
