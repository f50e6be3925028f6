// Writes back what a model keeps without reading it: other elements, other attributes and inner markup.

import { type Content, type ElementBox, KeyedBox } from '../boxes/elements.js';
import { MarkupBox } from '../boxes/groups.js';
import { checkNames, type Fault, type Report, textIn, throwFault } from '../boxes/output-checks.js';
import { declarationName } from '../boxes/start-tag.js';
import { reliesOnDefault } from '../boxes/used-bindings.js';
import { clip } from '../describe.js';
import { boxDocument } from '../dom/from-dom.js';
import { isDOMElement } from '../dom/nodes.js';
import { XMLSyntaxError } from '../errors.js';
import { stripIllegal } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import { Name } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import { isPlainObject } from '../model/plain-objects.js';
import type { RecordPlan } from '../plan/plan.js';
import { readSettings } from '../xml/read-options.js';
import { TextInput } from '../xml/text-input.js';
import { primitiveText, wrongValue } from './failures.js';
import { legalName } from './names.js';
import { OMITTED, type Session } from './session.js';
import { addAttribute } from './tags.js';

const MARKUP_SETTINGS = readSettings({ limits: { maxDepth: Infinity, maxAttributes: Infinity } });

/** The boxes of a DOM element, or `OMITTED`. */
export function keptElement(
  value: unknown,
  path: CodingPath,
  label: string,
  strips: boolean,
  report: Report = throwFault,
): ElementBox {
  if (!isDOMElement(value)) {
    const repair = report(wrongValue(value, { type: 'a DOM element', description: 'an element', label }), path);
    const other = repair && 'value' in repair ? repair.value : undefined;
    return other === undefined || Object.is(other, value) ? OMITTED : keptElement(other, path, label, strips, report);
  }
  const [box] = boxDocument(value, { origin: path, clean: strips ? stripIllegal : undefined }).load();
  return checkNames(box, path, report) ? (box as ElementBox) : OMITTED;
}

/** A value in a kept element may be a QName, so the element keeps the default namespace that it had. */
export function encodeKept(
  { settings, reporter }: Session,
  value: unknown,
  path: CodingPath,
  label: string,
): ElementBox {
  const box = keptElement(value, path, label, settings.strips, reporter.report);
  // An element without a prefix, or with an `xmlns` attribute, declares its default namespace by itself.
  if (box.name.prefix === '' || box.attributes.some(({ name }) => name.declares === '')) return box;
  if (!reliesOnDefault(box)) return box;
  const copy = new KeyedBox(box.name, box.attributes, box.scope, box.parent, path, undefined);
  for (const child of box.load()) copy.append(child);
  copy.declarations = new Map([['', box.scope.uriOf('')!]]);
  return copy;
}

export function addKeptAttributes(
  session: Session,
  plan: RecordPlan,
  box: KeyedBox,
  value: unknown,
  outer: CodingPath,
  label: string,
): void {
  const { reporter, settings } = session;
  if (!isPlainObject(value)) {
    const fault = wrongValue(value, { type: 'an object of strings', description: 'a set of attributes', label });
    const repair = reporter.repair(fault, value, outer);
    const other = repair && 'value' in repair ? repair.value : undefined;
    return other === undefined ? undefined : addKeptAttributes(session, plan, box, other, outer, label);
  }
  for (const key in value) {
    if (!Object.hasOwn(value, key)) continue;
    const path = outer.to(key);
    let text = value[key];
    if (text !== undefined && typeof text !== 'string') {
      const fault = wrongValue(text, { type: 'a string', label, subject: plan.scope.key(key, true) });
      text = textIn(reporter.report(fault, path)) ?? primitiveText(text);
    }
    if (typeof text !== 'string') continue;
    const legal = legalName(key, 'the attribute', path, false, reporter.report);
    if (legal === undefined) continue;
    const written = Name.written(legal);
    const declared = written.prefix ? value[declarationName(written.prefix).qualified] : undefined;
    const name = typeof declared === 'string' ? written.in(declared) : plan.scope.key(legal, true).name;
    const rival = plan.attributes.find(name);
    if (rival === undefined) addAttribute(box, name, settings.strips ? stripIllegal(text) : text, path);
    else reporter.report(claimedAttribute(legal, label, rival.label), path);
  }
}

function claimedAttribute(key: string, label: string, rival: string): Fault {
  return {
    code: 'repeated',
    found: key,
    expected: 'another name',
    problem: `the attribute ${clip(key)} has a place of its own, and can't be among the others`,
    message: `${label} holds ${clip(key)}, which would be read as ${rival}`,
  };
}

/** Going on writes a string that is not well-formed as text. The handler's text, like its value, is markup. */
export function innerMarkup(
  session: Session,
  value: unknown,
  path: CodingPath,
  label: string,
  mayRepair = true,
): Content {
  const source = typeof value === 'string' && session.settings.strips ? stripIllegal(value) : value;
  let fault: Fault;
  if (typeof source === 'string') {
    try {
      const input = TextInput.whole(`<innerXML>${source}</innerXML>`, MARKUP_SETTINGS, {}, NamespaceScope.unknown);
      const [holder] = input.document.load();
      return new MarkupBox(source, (holder as ElementBox).load());
    } catch (cause) {
      if (!(cause instanceof XMLSyntaxError)) throw cause;
      const problem = `is not well-formed XML: ${cause.message.split('\n', 1)[0]}`;
      const details = { found: source, expected: 'well-formed XML', problem: `the content ${problem}`, cause };
      fault = { code: 'value', message: `${label} ${problem}`, ...details };
    }
  } else {
    fault = wrongValue(value, { type: 'a string of XML', label });
  }
  const other = textIn(session.reporter.report(fault, path));
  if (other !== undefined && mayRepair) return innerMarkup(session, other, path, label, false);
  return stripIllegal(primitiveText(source) ?? '');
}
