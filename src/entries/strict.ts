/**
 * Turns the option `strict` on for a project: `setupFiles: ['entity-generator/strict']`.
 *
 * @packageDocumentation
 */
import { strictSwitch } from '../core/support/strict-switch';

if (!strictSwitch.isOn) {
  strictSwitch.isOn = true;
  for (const listener of strictSwitch.listeners) listener();
}
