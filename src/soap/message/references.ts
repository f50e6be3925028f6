// What the references in a message point to: `href="#id"` to an element, and `cid:` to a MIME part.

import { type Attribute, type Content, type ElementBox, isElement } from '../../boxes/elements.js';
import { clip, describe } from '../../describe.js';
import { attributeOf, childElements, errorAt, type Locator, textIn } from './boxes.js';
import type { Attachment } from './mime.js';
import { XOP } from './xop.js';

/** SOAP 1.2 spells the two attributes `enc:id` and `enc:ref`. PHP sends them in literal messages too. */
const ENCODING_12 = ['http://www.w3.org/2003/05/soap-encoding'];

export function idOf(box: ElementBox): Attribute | undefined {
  return attributeOf(box, 'id', ENCODING_12) ?? attributeOf(box, 'id');
}

export function referenceOf(box: ElementBox): Attribute | undefined {
  return attributeOf(box, 'href') ?? attributeOf(box, 'ref', ENCODING_12);
}

function isInclude(content: Content): content is ElementBox {
  return isElement(content) && content.name.local === 'Include' && content.name.uri === XOP;
}

/** The id that a reference names, unless it points outside the envelope. */
export function targetIdOf({ name, value }: Attribute): string | undefined {
  const text = value.trim();
  return text.startsWith('#') ? text.slice(1) : name.isPlain ? undefined : text;
}

interface Index {
  /** `null` for an id that several elements have. */
  readonly elements: Map<string, ElementBox | null>;
  readonly referred: Set<string | undefined>;
  readonly included: Set<Attachment | null | undefined>;
}

export class References {
  /** `null` for an id that several parts have. */
  private readonly parts = new Map<string, Attachment | null>();
  private known: Index | undefined;

  constructor(
    private readonly envelope: ElementBox,
    private readonly attachments: readonly Attachment[],
    private readonly locate: Locator,
  ) {
    for (const part of attachments) this.parts.set(part.id, this.parts.has(part.id) ? null : part);
  }

  /** The attachments that no `xop:Include` stands for. */
  get looseAttachments(): Attachment[] {
    return this.attachments.filter((part) => !this.index.included.has(part));
  }

  /** Whether some reference points to this element. */
  isTarget(box: ElementBox): boolean {
    const id = idOf(box);
    return id !== undefined && this.index.referred.has(id.value.trim());
  }

  /** Whether a reference points to something in the message. */
  hasTarget(reference: Attribute): boolean {
    const id = targetIdOf(reference);
    return id === undefined ? this.partAt(reference.value) !== undefined : this.index.elements.has(id);
  }

  element(box: ElementBox, reference: Attribute): ElementBox {
    const id = targetIdOf(reference);
    const target = id === undefined ? undefined : this.index.elements.get(id);
    if (target) return target;
    const lack = target === null ? 'several elements have that id' : 'no element has that id';
    return this.fail(box, reference.value, id === undefined ? 'that is outside the message' : lack);
  }

  part(box: ElementBox, url: string): Attachment {
    const part = this.partAt(url);
    return part ?? this.fail(box, url, part === null ? 'several parts have that id' : 'the message has no such part');
  }

  /** The `href` of an element's `xop:Include`, which must be all that the element holds. */
  includedURL(box: ElementBox): string | undefined {
    const include = box.load().find(isInclude);
    if (!include) return undefined;
    const url = attributeOf(include, 'href')?.value ?? '';
    return childElements(box).length > 1 || textIn(box) ? this.fail(box, url, 'it has other content too') : url;
  }

  fail(box: ElementBox, found: string, reason: string): never {
    const problem = `<${clip(box.name.qualified)}> refers to ${describe(found)}, but ${reason}`;
    throw errorAt(box, this.locate, { code: 'identity', found, problem });
  }

  /** RFC 2392 has the id percent-encoded in the URL, which not every server does. */
  private partAt(url: string): Attachment | null | undefined {
    const id = /^cid:(.+)$/is.exec(url.trim())?.[1];
    if (id === undefined) return undefined;
    const decoded = id.replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return this.parts.get(this.parts.has(decoded) ? decoded : id);
  }

  /** Most messages have no references, and never need it. */
  private get index(): Index {
    if (this.known) return this.known;
    const index: Index = { elements: new Map(), referred: new Set(), included: new Set() };
    const pending = childElements(this.envelope);
    for (let box = pending.pop(); box; box = pending.pop()) {
      const [id, reference] = [idOf(box)?.value.trim(), referenceOf(box)];
      if (id !== undefined) index.elements.set(id, index.elements.has(id) ? null : box);
      for (const child of box.load()) if (isElement(child) && child.kind === 'keyed') pending.push(child);
      if (reference && isInclude(box)) index.included.add(this.partAt(reference.value));
      else if (reference) index.referred.add(targetIdOf(reference));
    }
    return (this.known = index);
  }
}
