import type { ElementBox } from '../boxes/elements.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { Plan } from '../plan/plan.js';
import type { EncoderSettings } from './options.js';

/** What every part of the encoder is handed. */
export interface Session {
  readonly settings: EncoderSettings;
  /** The element `name` around `value`. `label` names the value in messages. */
  encode(plan: Plan, value: unknown, name: Name, path: CodingPath, label: string): ElementBox;
}
