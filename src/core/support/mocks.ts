/** Whether this is a mock function of Jest, Vitest, node:test or sinon. */
export function isMockFunction(value: unknown): boolean {
  if (typeof value !== 'function') return false;
  const { _isMockFunction, isSinonProxy, mock } = value as {
    readonly _isMockFunction?: unknown;
    readonly isSinonProxy?: unknown;
    readonly mock?: { readonly calls?: unknown };
  };
  return _isMockFunction === true || isSinonProxy === true || Array.isArray(mock?.calls);
}
