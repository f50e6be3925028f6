// The prefix in a `QName` or an `xsi:type` depends on where the value ends up in the document. Until then, a text holds
// the namespace itself, between two of a character that XML forbids.

import { XML_NAMESPACE } from '../../keys/name.js';
import type { Site } from '../../scalars/codec.js';

const MARK = '\uffff';

/** `required` is for a type whose pattern, such as `gml:.+`, allows no other prefix. */
export function deferredPrefix(uri: string, required?: string): string {
  return MARK + uri + (required ? `\0${required}` : '') + MARK;
}

/** Only before a local name can a prefix be left out, with its colon. */
export function withPrefixes(
  text: string,
  prefixFor: (uri: string, mayBeDefault: boolean, required: string | undefined) => string,
): string {
  if (!text.includes(MARK)) return text;
  return text.replace(/\uffff([^\uffff]*)\uffff(:(?=\S)|)/g, (_, deferred: string, colon: string) => {
    const [uri, required] = deferred.split('\0');
    const prefix = prefixFor(uri, colon !== '', required);
    return prefix && prefix + colon;
  });
}

/** Hands a codec prefixes that no text has by chance, so that they can be found again. */
export class DeferringSite implements Site {
  private readonly namespaces = new Map([['xml', XML_NAMESPACE]]);
  private readonly prefixes = new Map([[XML_NAMESPACE, 'xml']]);
  private hasRequired = false;

  constructor(readonly userInfo: unknown) {}

  namespaceOf(prefix: string): string | undefined {
    return prefix === '' ? '' : this.namespaces.get(prefix);
  }

  prefixFor(namespace: string): string {
    const prefix = this.prefixes.get(namespace) ?? (namespace === '' ? '' : `deferred${this.namespaces.size}prefix`);
    this.prefixes.set(namespace, prefix);
    this.namespaces.set(prefix, namespace);
    return prefix;
  }

  declare(namespace: string, wanted: string): string {
    if (wanted === '' || (this.namespaces.get(wanted) ?? namespace) !== namespace) return this.prefixFor(namespace);
    this.namespaces.set(wanted, namespace);
    this.hasRequired = true;
    return wanted;
  }

  /** The codec's text, with the prefixes that it was given deferred. */
  deferred(text: string): string {
    const { namespaces } = this;
    if (namespaces.size === 1) return text;
    const pattern = this.hasRequired ? /(deferred\d+prefix)|(?<!\S)[^\s:]+(?=:)/g : /(deferred\d+prefix)/g;
    const marked = text.replace(pattern, (prefix, isFree) => {
      if (isFree) return deferredPrefix(namespaces.get(prefix) ?? '');
      return namespaces.has(prefix) ? deferredPrefix(namespaces.get(prefix)!, prefix) : prefix;
    });
    return namespaces.has('') ? deferredPrefix('') + marked : marked;
  }
}
