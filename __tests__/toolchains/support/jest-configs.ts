export const PRESET_CONFIG = "module.exports = { preset: 'entity-generator' };";

export const SWC_CONFIG = `
  const jsc = {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true },
  };
  module.exports = { preset: 'entity-generator', transform: { '\\\\.ts$': ['entity-generator/jest', { transformer: '@swc/jest', jsc }] } };`;
