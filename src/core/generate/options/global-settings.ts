import { strictSwitch } from '../../support/strict-switch';
import { DEFAULT_SETTINGS, type Layer, layerOptions, type Settings } from './settings';

const layers = new Set<Layer>();
let current: Settings;

function update(): void {
  current = [...layers].reduce<Settings>(layerOptions, { ...DEFAULT_SETTINGS, strict: strictSwitch.isOn });
}

update();
strictSwitch.listeners.push(update);

export function globalSettings(): Settings {
  return current;
}

/** The global settings with a layer on top. It is the same object until they change, so plans can be found by it. */
export function layeredSettings(layer: Layer): () => Settings {
  let last: { readonly global: Settings; readonly settings: Settings } | undefined;
  return () => {
    if (last?.global !== current) last = { global: current, settings: layerOptions(current, layer) };
    return last.settings;
  };
}

/** Adds a layer of global options. The function returned takes that layer away and leaves the others. */
export function addGlobalLayer(layer: Layer): () => void {
  layers.add(layer);
  update();
  return () => {
    layers.delete(layer);
    update();
  };
}
