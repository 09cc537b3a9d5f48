import type { FormatTable } from '../format';
import { fromNumber } from '../naming';
import { oneOf, shape } from '../shapes';

const COMMON_MIME_TYPES = [
  'application/json',
  'application/octet-stream',
  'application/pdf',
  'application/xml',
  'application/zip',
  'audio/mpeg',
  'audio/ogg',
  'font/woff2',
  'image/gif',
  'image/jpeg',
  'image/png',
  'image/svg+xml',
  'image/webp',
  'multipart/form-data',
  'text/css',
  'text/csv',
  'text/html',
  'text/plain',
  'video/mp4',
  'video/webm',
];
const MIME_FAMILY = '(?:application|audio|font|image|message|model|multipart|text|video)';
const MIME_TOKEN = '[a-z0-9.+-]';

const VERSION_PART = '(?:0|[1-9]\\d*)';
const VERSION = `${VERSION_PART}(?:\\.${VERSION_PART}){2}`;
const RELEASE_TAG = `(?:${VERSION_PART}|\\d*[a-z-][a-z0-9-]*)`;

export const SOFTWARE_FORMATS = {
  mimeType: () => ({
    named: () => 'text/plain',
    shapes: [shape(oneOf(COMMON_MIME_TYPES))],
    fallbacks: [
      shape('application/x-[a-z][a-z0-9]{0,97}'),
      shape(`${MIME_FAMILY}/[a-z0-9]{1,100}`),
      shape(`${MIME_FAMILY}/[\\w.+-]{1,100}`, 'i'),
      shape(`text/${MIME_TOKEN}{1,100}; ?charset=${MIME_TOKEN}{1,70}`, 'i'),
      shape(`multipart/${MIME_TOKEN}{1,100}(?:; ?(?:boundary|charset)=${MIME_TOKEN}{1,70}){1,2}`, 'i'),
    ],
  }),
  semver: () => ({
    ...fromNumber((number) => `1.0.${number - 1}`),
    shapes: [shape('\\d\\.[12]?\\d\\.[12]?\\d')],
    fallbacks: [
      shape(VERSION),
      shape(`${VERSION}(?:-${RELEASE_TAG}(?:\\.${RELEASE_TAG})*)?(?:\\+[a-z0-9-]+(?:\\.[a-z0-9-]+)*)?`, 'i'),
    ],
  }),
} satisfies FormatTable;
