/** Text that is a web address already, as a realistic one may be, or else an address that ends in it. */
export function urlOf(text: string): string {
  return /^https?:\/\//.test(text) && URL.canParse(text)
    ? text
    : `https://example.com/${encodeURIComponent(text)}`;
}
