// In milliseconds.
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const DAY = 24 * 60 * MINUTE;
/** The latest time that a Date holds. */
export const LAST_TIME = 8.64e15;
