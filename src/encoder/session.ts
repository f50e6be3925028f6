import type { ElementBox } from '../boxes/elements.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { Plan, ScalarPlan } from '../plan/plan.js';
import type { Site } from '../scalars/codec.js';
import type { EncoderSettings } from './options.js';

/** What every part of the encoder is handed. */
export interface Session {
  readonly settings: EncoderSettings;
  /** Whether to write as if nothing had been remembered of a document: in the model's order and namespaces. */
  readonly ignoresLayout: boolean;
  /** The path at which an `encodeXML` is running, and whose it is. */
  byHand: { readonly value: unknown; readonly path: CodingPath } | undefined;
  /** The element `name` around `value`. `label` names the value in messages. */
  encode(plan: Plan, value: unknown, name: Name, path: CodingPath, label: string): ElementBox;
  /** The text of a scalar. */
  scalar(plan: ScalarPlan, value: unknown, site: Site, path: CodingPath, label: string): string;
}
