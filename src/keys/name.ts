export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

const MAX_INTERNED = 4096;
const MAX_ORDINARY_LENGTH = 128;
const interned = new Map<string, Name>();

export interface Tags {
  readonly opening: string;
  readonly start: string;
  readonly end: string;
  readonly firstAttribute: string;
  /** It starts with the quote that ends the attribute before it. */
  readonly nextAttribute: string;
}

let nameCount = 0;

/** The name of an element or an attribute. */
export class Name {
  /** A small number that tables use as a hash. */
  readonly id: number = nameCount++ & 0xffff;
  /** The spelling as UTF-16 units, which are quicker to compare. Undefined for a name too long to be worth caching. */
  readonly units: readonly number[] | undefined;
  readonly prefix: string;
  readonly local: string;
  /** For an `xmlns` attribute, the prefix that it declares. */
  readonly declares: string | undefined;
  /** Whether it has no prefix and declares none, so that as an attribute it is mere data. */
  readonly isPlain: boolean;
  /** What `NamespaceScope.resolve` last made of this name, and in which scope. */
  resolved: Name = this;
  resolvedIn = -1;
  /** What `in` last gave for another namespace. */
  private twin: Name = this;
  /** The pieces of markup that a writer has made of this name. */
  tags: Tags | undefined = undefined;

  constructor(
    readonly qualified: string,
    /** Empty for no namespace. Undefined if nothing says, as with an undeclared prefix: it stands as written. */
    readonly uri: string | undefined,
    /** For a name in a wrong namespace, the model's name that it is matched as. */
    readonly readAs?: Name,
  ) {
    this.units =
      qualified.length > MAX_ORDINARY_LENGTH ? undefined : qualified.split('').map((unit) => unit.charCodeAt(0));
    const colon = qualified.indexOf(':');
    const isPrefixed = colon > 0 && colon < qualified.length - 1;
    this.prefix = isPrefixed ? detach(qualified.slice(0, colon)) : '';
    this.local = isPrefixed ? detach(qualified.slice(colon + 1)) : qualified;
    this.declares = qualified === 'xmlns' ? '' : this.prefix === 'xmlns' ? this.local : undefined;
    this.isPlain = !isPrefixed && this.declares === undefined;
  }

  /** The name as written, before any namespace is known. Equal names are mostly one object. */
  static written(qualified: string): Name {
    let name = interned.get(qualified);
    if (!name) {
      if (interned.size === MAX_INTERNED) interned.clear();
      name = new Name(detach(qualified), undefined);
      if (name.units) interned.set(name.qualified, name);
    }
    return name;
  }

  /** The same spelling in the namespace `uri`. */
  in(uri: string | undefined): Name {
    if (uri === this.uri) return this;
    if (uri !== this.twin.uri) this.twin = new Name(this.qualified, uri && detach(uri));
    return this.twin;
  }

  /** Whether this is the attribute `xsi:local`, under any prefix, or under `xsi` left undeclared. */
  isSchemaInstance(local: string): boolean {
    return this.local === local && (this.uri === undefined ? this.prefix === 'xsi' : this.uri === XSI_NAMESPACE);
  }
}

/**
 * A slice keeps its whole document alive, and names outlive documents. A property key is a copy, and the engine
 * compares two of them by address.
 */
export function detach(text: string): string {
  const holder = Object.create(null) as Record<string, boolean>;
  holder[text] = true;
  return Object.keys(holder)[0];
}
