/** The characters of a locale, each set written as the inside of a character class. Case is ignored. */
export interface Alphabet {
  /** Everyday letters, all in Unicode for so long that every runtime agrees on them. */
  readonly letters: string;
  /** What else the validator counts as a letter. */
  readonly rare?: string;
  /** What else it counts as alphanumeric, where that is not 0-9. */
  readonly digits?: string;
  readonly digitsComeLast?: boolean;
  /** Stands in for a property's name where that cannot be written. */
  readonly word?: string;
}

export const ENGLISH_LOCALES = 'en-US en-AU en-GB en-HK en-IN en-NZ en-ZA';
export const ARABIC_LOCALES =
  'ar ar-AE ar-BH ar-DZ ar-IQ ar-JO ar-KW ar-MA ar-QA ar-QM ar-SA ar-SD ar-SY ar-TN ar-YE';
export const ARABIC_LOCALES_WITH_POINT = 'ar-EG ar-LB ar-LY';

const PERSIAN =
  '\\u0627\\u0628\\u062a-\\u063a\\u0641\\u0642\\u0644-\\u0648\\u067e\\u0686\\u0698\\u06a9\\u06af\\u06cc';

/** Each key lists locales, with spaces between them. */
export const ALPHABETS: Readonly<Record<string, Alphabet>> = {
  [`${ENGLISH_LOCALES} en-ZM`]: { letters: 'a-z' },
  'az-AZ': { letters: 'a-vx-zçöüğışə', rare: 'İ' },
  'cs-CZ': { letters: 'a-záéíóúýčďěňřšťůž' },
  'da-DK nb-NO nn-NO': { letters: 'a-zåæø' },
  'de-DE': { letters: 'a-zßäöü' },
  eo: { letters: 'a-pr-vzĉĝĥĵŝŭ' },
  'es-ES': { letters: 'a-záéíñóúü' },
  'fi-FI sv-SE': { letters: 'a-zäåö' },
  'fr-FR fr-CA': { letters: 'a-zàâæ-ëîïôùûüÿœ' },
  'hu-HU': { letters: 'a-záéíóöúüőű' },
  'it-IT': { letters: 'a-zàèéìîòóù' },
  'nl-NL': { letters: 'a-záéëïóöúü' },
  'pl-PL pl-Pl': { letters: 'a-zóąćęłńśźż' },
  'pt-PT pt-BR': { letters: 'a-zà-äçé-ëíïó-öúü' },
  'sk-SK': { letters: 'a-záäéíóôúýčďĺľňŕšťž' },
  'sl-SI sr-RS@latin': { letters: 'a-zćčđšž' },
  'tr-TR': { letters: 'a-zçöüğış', rare: 'İ' },
  'vi-VN': { letters: 'a-zà-ãè-êìíò-õùúýăđĩũơư', rare: '\\u1ea0-\\u1ef9' },

  'bg-BG': { letters: 'а-я', word: 'тест' },
  'kk-KZ': { letters: 'а-яёіғқңүұһәө', word: 'тест' },
  'ru-RU': { letters: 'а-яё', word: 'тест' },
  'sr-RS': { letters: 'а-ик-шђј-ћџ', rare: 'йщ-я', word: 'тест' },
  'uk-UA': { letters: 'а-щьюяєіїґ', rare: 'i', word: 'тест' },
  'el-GR': { letters: 'α-ω', rare: 'ά-ΰϊ-ώ', word: 'δοκιμη' },

  [`${ARABIC_LOCALES} ${ARABIC_LOCALES_WITH_POINT}`]: {
    letters: '\\u0627-\\u063a\\u0641-\\u064a',
    rare: '\\u0621-\\u0626\\u064b-\\u0652\\u0670',
    digits: '0-9\\u0660-\\u0669',
    word: 'مثال',
  },
  'fa-IR': { letters: PERSIAN, digits: '0-9\\u06f0-\\u06f9', word: 'مثال' },
  'fa fa-AF': {
    letters: PERSIAN,
    rare: "\\u0621-\\u0624\\u0626\\u0629'",
    digits: '0-9\\u06f0-\\u06f9',
    word: 'مثال',
  },
  'ku-IQ': {
    letters:
      '\\u0626-\\u0628\\u062a-\\u063a\\u0641\\u0642\\u0644-\\u0646\\u0648\\u067e\\u0686\\u0695\\u0698\\u06a4\\u06a9\\u06af\\u06b5\\u06be\\u06c6\\u06cc\\u06ce\\u06d5',
    rare: '\\u0622-\\u0625\\u0629\\u0643\\u064a',
    digits: '0-9\\u0660-\\u0669',
    word: 'نموونە',
  },
  he: { letters: '\\u05d0-\\u05ea', word: 'דוגמה' },

  'ja-JP': {
    letters: 'ぁ-ん',
    rare: 'ァ-ヶ一-龠\\uff66-\\uff9f、。・ー',
    digits: '0-9０-９',
    word: 'てすと',
  },
  'ko-KR': { letters: '가-힣', rare: '\\u3131-\\u3163', word: '테스트' },
  'th-TH': { letters: 'ก-ฮ', rare: '\\u0e2f-\\u0e50 ', digits: '๐-๙', word: 'ทดสอบ' },

  'bn bn-BD bn-IN': {
    letters: 'ক-নপ-রলশ-হ',
    rare: '\\u0980-\\u0983\\u0985-\\u098c\\u098f\\u0990\\u0993\\u0994\\u09bc-\\u09c4\\u09c7\\u09c8\\u09cb-\\u09ce',
    digits: '০-৯',
    word: 'নমুনা',
  },
  'gu-IN': { letters: 'ક-નપ-ર', rare: '\\u0a80-\\u0aff', word: 'નમૂનો' },
  'hi-IN': { letters: 'क-नप-र', rare: '\\u0900-\\u0961', digits: '०-९', digitsComeLast: true, word: 'नमूना' },
  'kn-IN': { letters: 'ಕ-ನಪ-ರ', rare: '\\u0c80-\\u0cff', word: 'ಮಾದರಿ' },
  'ml-IN': { letters: 'ക-നപ-ഹ', rare: '\\u0d00-\\u0d7f', word: 'മാതൃക' },
  'or-IN': { letters: 'କ-ନପ-ର', rare: '\\u0b00-\\u0b7f', word: 'ନମୁନା' },
  'pa-IN': { letters: 'ਕ-ਨਪ-ਰ', rare: '\\u0a00-\\u0a7f', word: 'ਨਮੂਨਾ' },
  'si-LK': { letters: 'ක-නප-ර', rare: '\\u0d80-\\u0dff', word: 'නියැදිය' },
  'ta-IN': { letters: 'கஙசஞடணதநனபம-வ', rare: '\\u0b80-\\u0bff', word: 'மாதிரி' },
  'te-IN': { letters: 'క-నప-ళ', rare: '\\u0c00-\\u0c7f', word: 'నమూనా' },
};

/** The entry whose key lists this locale. */
export function forLocale<Entry>(table: Readonly<Record<string, Entry>>, locale: unknown): Entry | undefined {
  return Object.entries(table).find(([locales]) => locales.split(' ').includes(locale as string))?.[1];
}
