/** Pattern source that matches `text` literally, with or without the u and v flags. */
export function escapePattern(text: string): string {
  // A hyphen matters inside a class, and the u flag refuses `\-` outside one.
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/-/g, '\\x2d');
}
