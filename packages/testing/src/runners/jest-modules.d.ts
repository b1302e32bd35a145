// The little that is used of Jest. Jest itself gives these modules, so it need not be installed here.
declare module '@jest/globals' {
  interface SnapshotState {
    readonly _counters: Map<string, number>;
    readonly _snapshotData: Record<string, string>;
    readonly _updateSnapshot: 'all' | 'new' | 'none';
    match(options: object): { pass: boolean };
    markSnapshotsAsCheckedForTest(testName: string): void;
  }

  export interface MatcherContext {
    readonly isNot: boolean | undefined;
    readonly testFailing: boolean | undefined;
    readonly testPath: string;
    readonly currentTestName: string | undefined;
    readonly snapshotState: SnapshotState;
    readonly utils: { readonly subsetEquality: unknown };
    currentConcurrentTestName?(): string | undefined;
    currentTestIdentity?(): object | undefined;
    equals(a: unknown, b: unknown, testers: unknown[]): boolean;
  }

  export const expect: {
    extend(matchers: object): void;
    addSnapshotSerializer(serializer: object): void;
    getState(): MatcherContext;
  };
  export function afterAll(hook: () => unknown): void;
  export function afterEach(hook: () => unknown): void;
}

declare module 'expect' {}
