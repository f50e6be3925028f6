import { clip, describe } from '../describe.js';
import { Name, XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import { Attribute, type ElementBox, findRepeat } from './elements.js';
import { refuse, type Report, textIn, throwFault } from './output-checks.js';

/** An element's attributes as they must be written, and the scope that they make. */
export interface StartTag {
  readonly attributes: readonly Attribute[];
  readonly scope: NamespaceScope;
}

/** Whether an element's name means in `scope` what it should. */
export function fits(name: Name, scope: NamespaceScope): boolean {
  if (name.uri === undefined) return name.prefix === '' || scope.uriOf(name.prefix) !== undefined;
  return scope.resolve(name) === name;
}

/** Whether the element can be written in `scope` just as it is. */
export function isSettled(box: ElementBox, scope: NamespaceScope): boolean {
  if (!fits(box.name, scope)) return false;
  if (box.kind === 'keyed' && box.declarations !== undefined && box.declarations !== scope.satisfied) {
    for (const [prefix, uri] of box.declarations) if (scope.uriOf(prefix) !== uri) return false;
    scope.satisfied = box.declarations;
  }
  return hasSettledAttributes(box, scope);
}

function hasSettledAttributes({ attributes }: ElementBox, scope: NamespaceScope): boolean {
  for (let index = 0; index < attributes.length; index++) {
    const { name } = attributes[index];
    if (name.declares !== undefined || (name.prefix === '' ? name.uri : !fits(name, scope))) return false;
  }
  return findRepeat(attributes) === undefined;
}

/** The start tag of an element in `outer`. */
export function startTag(box: ElementBox, outer: NamespaceScope, isFaithful: boolean, report?: Report): StartTag {
  return isSettled(box, outer) ? { attributes: box.attributes, scope: outer } : settle(box, outer, isFaithful, report);
}

/**
 * Adds the `xmlns` declarations that an element needs in `outer`. Where they disagree, the element's own name wins,
 * then its `xmlns` attributes, then the model's prefixes. `isFaithful` is for copying a document: it keeps
 * declarations that change nothing, and lets a prefix that the document never declared pass.
 */
export function settle(
  box: ElementBox,
  outer: NamespaceScope,
  isFaithful: boolean,
  report: Report = throwFault,
): StartTag {
  const declarations = box.kind === 'keyed' && !isFaithful ? box.declarations : undefined;
  const isPlain = ({ name }: Attribute): boolean => name.prefix === '' && name.declares === undefined && !name.uri;
  const mayBeUndeclared = box.name.prefix !== '' && box.name.uri === undefined;
  if (!declarations || mayBeUndeclared || !box.attributes.every(isPlain) || findRepeat(box.attributes)) {
    return declare(box, outer, isFaithful, report);
  }
  let last = lastSettled.get(declarations);
  if (last?.outer !== outer || last.name !== box.name) {
    const { attributes, scope } = declare(box, outer, isFaithful, report);
    const added = attributes.slice(0, attributes.length - box.attributes.length);
    // An origin would keep the encoded value alive.
    const tag = { scope, attributes: added.map(({ name, value }) => new Attribute(name, value, undefined)) };
    lastSettled.set(declarations, (last = { outer, name: box.name, tag }));
  }
  const { tag } = last;
  return box.attributes.length === 0 ? tag : { scope: tag.scope, attributes: tag.attributes.concat(box.attributes) };
}

/** What a class's declarations came to last time. They mostly stand at the same place again. */
const lastSettled = new WeakMap<object, { outer: NamespaceScope; name: Name; tag: StartTag }>();

function declare(box: ElementBox, outer: NamespaceScope, isFaithful: boolean, report: Report): StartTag {
  const { name, origin } = box;
  const bindings = new Map(box.kind === 'keyed' ? box.declarations : undefined);
  const explicit = new Set<string>();
  for (const {
    name: { declares },
    value,
  } of box.attributes) {
    if (declares === undefined) continue;
    if (!isFaithful && !isBindable(declares, value) && outer.uriOf(declares) !== value) {
      report(
        { code: 'namespace', found: value, expected: 'a namespace', message: unbindable(declares, value) },
        origin,
      );
      continue;
    }
    bindings.set(declares, value);
    explicit.add(declares);
  }
  if (name.uri !== undefined) bindings.set(name.prefix, name.uri);
  const scope = new NamespaceScope(outer, bindings);

  // Going on declares the prefix, for the URI that the handler gives as text or else for a made-up one.
  const checkDeclared = ({ prefix, qualified }: Name): void => {
    if (isFaithful || prefix === '' || scope.uriOf(prefix) !== undefined) return;
    const problem = `the prefix of ${clip(qualified)} is not declared`;
    const message = `${problem}: bind it in the namespaces option or in @XMLType`;
    const uri = textIn(
      report({ code: 'namespace', found: prefix, expected: 'a declared prefix', problem, message }, origin),
    );
    bindings.set(prefix, uri || (prefix === 'xsi' ? XSI_NAMESPACE : `urn:undeclared:${encodeURIComponent(prefix)}`));
  };
  const isWritten = (prefix: string): boolean =>
    (isFaithful && explicit.has(prefix)) || bindings.get(prefix) !== outer.uriOf(prefix);

  const own: Attribute[] = [];
  let spare = 0;
  for (const attribute of box.attributes) {
    const { declares, uri, local } = attribute.name;
    if (declares !== undefined) {
      if (explicit.has(declares) && isWritten(declares)) {
        own.push(declaration(declares, bindings.get(declares)!, attribute));
      }
    } else if (!uri) {
      own.push(attribute);
    } else {
      // A prefix in scope is never bound anew for an attribute, because something else may rely on it.
      let prefix = uri === XML_NAMESPACE ? 'xml' : attribute.name.prefix;
      while (prefix === '' || (scope.uriOf(prefix) ?? uri) !== uri) prefix = `ns${++spare}`;
      bindings.set(prefix, uri);
      const written = prefix === attribute.name.prefix ? attribute.name : new Name(`${prefix}:${local}`, uri);
      own.push(new Attribute(written, attribute.value, attribute.origin));
    }
  }

  checkDeclared(name);
  for (const attribute of own) checkDeclared(attribute.name);
  let attributes: Attribute[] = [];
  for (const [prefix, uri] of bindings) {
    if (!isWritten(prefix)) continue;
    if (!isFaithful && !isBindable(prefix, uri)) refuse(unbindable(prefix, uri), origin);
    if (!explicit.has(prefix)) attributes.push(declaration(prefix, uri, box));
  }
  for (const attribute of own) {
    const isOpen = attribute.name.prefix !== '' && attribute.name.uri === undefined;
    attributes.push(
      isOpen ? new Attribute(scope.resolve(attribute.name), attribute.value, attribute.origin) : attribute,
    );
  }
  for (let repeat: Attribute | undefined; (repeat = findRepeat(attributes));) {
    const found = repeat.name.qualified;
    const message = `the attribute ${clip(found)} would appear twice on <${clip(name.qualified)}>`;
    report({ code: 'repeated', found, expected: 'one attribute of each name', message }, origin);
    attributes = attributes.filter((attribute) => attribute !== repeat);
  }
  return { attributes, scope };
}

function declaration(prefix: string, uri: string, { origin }: Attribute | ElementBox): Attribute {
  return new Attribute(Name.written(prefix ? `xmlns:${prefix}` : 'xmlns').in(XMLNS_NAMESPACE), uri, origin);
}

function unbindable(prefix: string, uri: string): string {
  return `the prefix "${prefix}" can't be bound to ${describe(uri)}`;
}

/** Namespaces in XML, section 3: the reserved prefixes and names, and no way to undeclare a prefix. */
function isBindable(prefix: string, uri: string): boolean {
  const isReserved = prefix === 'xml' || prefix === 'xmlns' || uri === XML_NAMESPACE || uri === XMLNS_NAMESPACE;
  return !isReserved && (uri !== '' || prefix === '');
}
