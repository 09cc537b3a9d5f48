/** Whether the variable ZOD has swapped in an older Zod 4. */
export const IS_OLDER_ZOD = process.env.ZOD !== undefined;

/** The cases that this version of Zod can build. The newest must build them all. */
export function buildable<Case>(cases: Record<string, () => Case>): Record<string, Case> {
  const built = Object.entries(cases).flatMap(([name, build]) => {
    try {
      return [[name, build()] as const];
    } catch (error) {
      if (IS_OLDER_ZOD) return [];
      throw error;
    }
  });
  return Object.fromEntries(built);
}
