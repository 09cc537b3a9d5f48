/** The Jest settings that `preset: 'entity-generator'` stands for. */
declare const preset: Readonly<Record<string, unknown>>;
export = preset;
