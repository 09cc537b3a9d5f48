import type { FormatTable } from './format';

function slug(name: string): string {
  return name.replace(/[^a-z0-9]/gi, '').toLowerCase() || 'value';
}

export const WEB_FORMATS: FormatTable = {
  isEmail: () => ({
    named: (name) => `${slug(name)}@example.com`,
    numbered: (name, number) => `${slug(name)}${number}@example.com`,
    shapes: [{ pattern: /^[a-z][a-z0-9]{0,63}@example\.com$/ }],
    fallbacks: [{ pattern: /^[a-z0-9]{1,64}@(?:[a-z0-9]{1,60}\.){1,3}[a-z]{2,6}$/i }],
  }),
  isUrl: () => ({
    named: (name) => `https://example.com/${slug(name)}`,
    numbered: (name, number) => `https://example.com/${slug(name)}${number}`,
    shapes: [{ pattern: /^https:\/\/example\.com\/[a-z0-9]*$/ }],
    fallbacks: [{ pattern: /^(?:https?:\/\/)?[a-z0-9]{1,60}\.[a-z]{2,6}(?:\/[\w.-]*)*$/ }],
  }),
  isUuid: ([version]) => {
    const digit = /^[1-8]$/.test(String(version)) ? String(version) : '4';
    const numbered = (_: string, number: number): string =>
      `00000000-0000-${digit}000-8000-${String(number).padStart(12, '0')}`;
    return {
      named: (name) => numbered(name, 1),
      numbered,
      shapes: [
        {
          pattern: new RegExp(`^[\\da-f]{8}-[\\da-f]{4}-${digit}[\\da-f]{3}-[89ab][\\da-f]{3}-[\\da-f]{12}$`),
        },
      ],
    };
  },
};
