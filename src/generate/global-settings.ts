import type { GeneratorOptions } from './options';
import { checkOptions, DEFAULT_SETTINGS, layerOptions, type Settings } from './settings';

const layers = new Set<GeneratorOptions>();
let current: Settings = DEFAULT_SETTINGS;

export function globalSettings(): Settings {
  return current;
}

/** Adds a layer of global options. The function returned takes that layer away and leaves the others. */
export function configure(options: GeneratorOptions): () => void {
  const layer = checkOptions(options);
  const update = (): void => {
    current = [...layers].reduce<Settings>(layerOptions, DEFAULT_SETTINGS);
  };
  layers.add(layer);
  update();
  return () => {
    layers.delete(layer);
    update();
  };
}
