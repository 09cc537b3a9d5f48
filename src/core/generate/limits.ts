/** Levels of objects in one graph. Deeper would risk the call stack. */
export const MAX_NESTING_DEPTH = 200;
/** Different paths to an object in one graph, each of which is planned. */
export const MAX_PLANNED_OBJECTS = 20_000;
/** Objects, items and property values in one graph. */
export const MAX_VALUES_IN_GRAPH = 2_000_000;
/** The same, over one `createMany`. */
export const MAX_VALUES_IN_BATCH = 50_000_000;
/** Invalid values passed over in one search for a value that differs from the others. */
export const MAX_MISSES = 20_000;
/** Items in a list that `boundaries` or `violations` makes. */
export const MAX_CASE_LIST_LENGTH = 10_000;
/** Promises and the like within each other, which an alias can repeat without end. */
export const MAX_WRAPPING_DEPTH = 20;
