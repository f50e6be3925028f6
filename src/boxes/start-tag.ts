import { clip, describe } from '../describe.js';
import { Name, XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import { Attribute, type ElementBox, findRepeat, NO_ATTRIBUTES } from './elements.js';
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
  return (
    fits(box.name, scope) &&
    (box.kind !== 'keyed' || areInForce(box.declarations, scope)) &&
    areSettled(box.attributes, scope)
  );
}

function areInForce(declarations: ReadonlyMap<string, string> | undefined, scope: NamespaceScope): boolean {
  if (declarations === undefined || declarations === scope.satisfied) return true;
  for (const prefix of declarations.keys()) if (scope.uriOf(prefix) !== declarations.get(prefix)) return false;
  // A single one is quickly checked, and mostly made for one element.
  if (declarations.size > 1 || scope.satisfied === undefined) scope.satisfied = declarations;
  return true;
}

function areSettled(attributes: readonly Attribute[], scope: NamespaceScope): boolean {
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
  if (isFaithful) return declare(box, outer, isFaithful, report);
  // Mostly the declarations of the class are all that is needed, and those that were kept say nothing new.
  const { attributes: added, scope } = declared(box.kind === 'keyed' ? box.declarations : undefined, outer);
  const own = box.attributes.some(isDeclaration)
    ? box.attributes.filter(
        ({ name: { declares }, value }) =>
          declares === undefined || outer.uriOf(declares) !== value || scope.uriOf(declares) !== value,
      )
    : box.attributes;
  if (!fits(box.name, scope) || !areSettled(own, scope)) return declare(box, outer, isFaithful, report);
  return { scope, attributes: added.length === 0 ? own : own.length === 0 ? added : added.concat(own) };
}

const isDeclaration = ({ name }: Attribute): boolean => name.declares !== undefined;

/** What some declarations came to last time. They mostly stand at the same place again. */
const lastDeclared = new WeakMap<object, StartTag & { readonly outer: NamespaceScope }>();

/** Those of the declarations that are not in force yet, as attributes. */
function declared(declarations: ReadonlyMap<string, string> | undefined, outer: NamespaceScope): StartTag {
  if (declarations === undefined || declarations === outer.satisfied) {
    return { attributes: NO_ATTRIBUTES, scope: outer };
  }
  let last = lastDeclared.get(declarations);
  if (last?.outer !== outer) {
    const fresh = [...declarations].filter(([prefix, uri]) => outer.uriOf(prefix) !== uri);
    for (const [prefix, uri] of fresh) if (!isBindable(prefix, uri)) refuse(unbindable(prefix, uri), undefined);
    // They have no origin, which would keep the encoded value alive.
    const attributes = fresh.map(([prefix, uri]) => new Attribute(declarationName(prefix), uri, undefined));
    lastDeclared.set(declarations, (last = { outer, attributes, scope: outer.overlaid(new Map(fresh)) }));
  }
  return last;
}

function declare(box: ElementBox, outer: NamespaceScope, isFaithful: boolean, report: Report): StartTag {
  const { name, origin } = box;
  const bindings = new Map(box.kind === 'keyed' && !areInForce(box.declarations, outer) ? box.declarations : undefined);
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
  // A name remembers the scope that it was last resolved in, so equal scopes should be one object.
  return { attributes, scope: outer.overlaid(bindings) };
}

function declaration(prefix: string, uri: string, { origin }: Attribute | ElementBox): Attribute {
  return new Attribute(declarationName(prefix), uri, origin);
}

const MAX_DECLARATION_NAMES = 256;
const declarationNames = new Map<string, Name>();

/** The name of the attribute that declares `prefix`. */
export function declarationName(prefix: string): Name {
  let name = declarationNames.get(prefix);
  if (name === undefined) {
    if (declarationNames.size === MAX_DECLARATION_NAMES) declarationNames.clear();
    name = Name.written(prefix ? `xmlns:${prefix}` : 'xmlns').in(XMLNS_NAMESPACE);
    if (name.units) declarationNames.set(name.declares!, name);
  }
  return name;
}

function unbindable(prefix: string, uri: string): string {
  return `the prefix "${prefix}" can't be bound to ${describe(uri)}`;
}

/** Namespaces in XML, section 3: the reserved prefixes and names, and no way to undeclare a prefix. */
function isBindable(prefix: string, uri: string): boolean {
  const isReserved = prefix === 'xml' || prefix === 'xmlns' || uri === XML_NAMESPACE || uri === XMLNS_NAMESPACE;
  return !isReserved && (uri !== '' || prefix === '');
}
