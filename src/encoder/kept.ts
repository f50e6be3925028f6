// Writes back what a model keeps without reading it: other elements, other attributes and inner markup.

import type { Content, ElementBox, KeyedBox } from '../boxes/elements.js';
import { MarkupBox } from '../boxes/groups.js';
import { checkNames } from '../boxes/output-checks.js';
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
import { fail, mismatch } from './failures.js';
import { checkName } from './names.js';
import type { Session } from './session.js';
import { addAttribute } from './tags.js';

const MARKUP_SETTINGS = readSettings({ limits: { maxDepth: Infinity, maxAttributes: Infinity } });

export function keptElement(value: unknown, path: CodingPath, label: string, strips: boolean): ElementBox {
  if (!isDOMElement(value)) mismatch('a DOM element', label, value, path);
  const [box] = boxDocument(value, { origin: path, clean: strips ? stripIllegal : undefined }).load();
  checkNames(box, path);
  return box as ElementBox;
}

export function addKeptAttributes(
  session: Session,
  plan: RecordPlan,
  box: KeyedBox,
  value: unknown,
  outer: CodingPath,
  label: string,
): void {
  if (!isPlainObject(value)) mismatch('an object of strings', label, value, outer);
  for (const [key, text] of Object.entries(value)) {
    const path = outer.to(key);
    if (text === undefined) continue;
    if (typeof text !== 'string') mismatch('a string', label, text, path);
    const written = Name.written(checkName(key, 'the attribute', path));
    const declared = written.prefix ? value[`xmlns:${written.prefix}`] : undefined;
    const name = typeof declared === 'string' ? written.in(declared) : plan.scope.key(key, true).name;
    const rival = plan.attributes.find(name);
    if (rival) fail(`${label} holds ${clip(key)}, which would be read as ${rival.label}`, path);
    addAttribute(box, name, session.settings.strips ? stripIllegal(text) : text, path);
  }
}

export function innerMarkup(session: Session, value: unknown, path: CodingPath, label: string): Content {
  if (typeof value !== 'string') mismatch('a string of XML', label, value, path);
  const source = session.settings.strips ? stripIllegal(value) : value;
  try {
    const input = TextInput.whole(`<innerXML>${source}</innerXML>`, MARKUP_SETTINGS, {}, NamespaceScope.unknown);
    const [holder] = input.document.load();
    return new MarkupBox(source, (holder as ElementBox).load());
  } catch (thrown) {
    if (!(thrown instanceof XMLSyntaxError)) throw thrown;
    fail(`${label} is not well-formed XML: ${thrown.message.split('\n', 1)[0]}`, path, thrown);
  }
}
