import { type Content, type ElementBox, SingleKeyedBox } from '../boxes/elements.js';
import { NullBox } from '../boxes/leaves.js';
import type { Fault } from '../boxes/output-checks.js';
import type { CodingPath } from '../keys/coding-path.js';
import { Name } from '../keys/name.js';
import type { Plan, ScalarPlan } from '../plan/plan.js';
import type { Site } from '../scalars/codec.js';
import type { Reporter, Subject } from './failures.js';
import type { EncoderSettings } from './options.js';

/** What every part of the encoder is handed. It lasts for one call. */
export interface Session {
  readonly settings: EncoderSettings;
  readonly reporter: Reporter;
  /** Whether to write as if nothing had been remembered of a document: in the model's order and namespaces. */
  readonly ignoresLayout: boolean;
  /** The path at which an `encodeXML` is running, and whose it is. */
  byHand: { readonly value: unknown; readonly path: CodingPath } | undefined;
  /** The element `name` around `value`, or `OMITTED`. `label` names the value in messages. */
  encode(plan: Plan, value: unknown, name: Name, path: CodingPath, label: string): ElementBox;
  /** The text of a scalar, or `NO_TEXT`. */
  scalar(plan: ScalarPlan, value: unknown, site: Site, path: CodingPath, label: string, subject?: Subject): string;
}

/** Stands for an element that is left out, because `onMismatch` went on without it. */
export const OMITTED: ElementBox = new SingleKeyedBox(Name.written('#omitted'), NullBox.instance, undefined, undefined);

/** The same for the text of a scalar. XML allows neither of these characters. */
export const NO_TEXT = '\0\uffff\0';

/** As a child, an omitted element is the empty text, which writes nothing. */
export function asChild(box: ElementBox): Content {
  return box === OMITTED ? '' : box;
}

/** Reports a fault in the value of an element. Gives the element that the handler asks for, or undefined to go on. */
export function repairElement(
  session: Session,
  fault: Fault,
  plan: Plan,
  value: unknown,
  name: Name,
  path: CodingPath,
  label: string,
): ElementBox | undefined {
  const repair = session.reporter.repair(fault, value, path);
  if (repair === undefined) return undefined;
  if ('text' in repair) return new SingleKeyedBox(name, repair.text, undefined, path);
  return repair.value === undefined ? OMITTED : session.encode(plan, repair.value, name, path, label);
}

/** `encode` for a class that is coded by hand, whose own element validation skips. */
export function encodeApart(
  session: Session,
  ...parameters: Parameters<Session['encode']>
): ElementBox | typeof OMITTED {
  const box = session.encode(...parameters);
  if (box !== OMITTED) session.reporter.strict?.check(box, parameters[0]);
  return box;
}
