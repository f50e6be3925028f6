import { Attribute, type ElementBox, isElement, SingleKeyedBox } from '../../boxes/elements.js';
import { type DecodingError, type ErrorPlace, withoutStack } from '../../errors.js';
import { CodingPath } from '../../keys/coding-path.js';
import { checkOptionNames } from '../../model/options/coder-checks.js';
import type { CodableType } from '../../model/types.js';
import { feedLoaded, Tap } from '../../validation/feed.js';
import { Validator } from '../../validation/validator.js';
import { listAlternatives, type NodeRef, tagOf, type Violation } from '../../validation/violations.js';
import { chunksOf, releaseUnread, type XMLSource } from '../../xml/chunk-source.js';
import { STARVED } from '../../xml/scanner.js';
import { piecesOf, TextInput } from '../../xml/text-input.js';
import { Decoding } from '../element.js';
import { type DecoderOptions, decoderSettings } from '../options.js';
import type { ErrorLocation } from '../session.js';
import { type Target, targetOf } from './document.js';

/** The options of `validateStream`. */
export interface ValidateOptions extends Omit<DecoderOptions, 'strict' | 'onMismatch'> {
  /** The encoding of bytes, if the document's own declaration is not to be trusted. */
  encoding?: string;
}

/**
 * Yields each violation that `strict` finds in a whole document, but makes no value, and so runs no `validate`.
 * Memory does not grow with the document, IDs and keys apart. Bad syntax and limits are thrown.
 */
export async function* validateStream(
  type: CodableType,
  source: XMLSource,
  options: ValidateOptions = {},
): AsyncGenerator<DecodingError, void, undefined> {
  const chunks = chunksOf(source);
  let check: StreamCheck;
  try {
    check = new StreamCheck(type, options);
  } catch (thrown) {
    await releaseUnread(source).catch(() => undefined);
    throw thrown;
  }
  for await (const chunk of chunks) for (const piece of piecesOf(chunk)) yield* check.take(piece, false);
  yield* check.take('', true);
}

/** A session that decodes nothing, but knows how to place an error. */
class StreamCheck extends Decoding {
  declare readonly input: TextInput;
  private readonly validator: Validator;
  private readonly target: Target;
  private readonly errors: DecodingError[] = [];
  /** The places of nodes whose text may be gone by the time they are reported. */
  private readonly places = new WeakMap<ElementBox | Attribute, ErrorPlace>();
  private tap: Tap | undefined = undefined;

  constructor(
    private readonly type: CodableType,
    { encoding, ...options }: ValidateOptions,
  ) {
    checkOptionNames(options);
    const settings = decoderSettings(options);
    super(settings, new TextInput(settings, { encoding }));
    this.target = targetOf(this, type);
    this.validator = new Validator(
      { report: (violation) => this.refuse(violation), hold: (node) => this.hold(node) },
      settings.context,
      settings.userInfo,
      false,
    );
  }

  *take(piece: string | Uint8Array, isLast: boolean): Generator<DecodingError, void, undefined> {
    const { input, places } = this;
    try {
      if (input.append(piece, isLast) || isLast) this.read();
    } catch (thrown) {
      yield* this.errors.splice(0);
      if (thrown !== STARVED) throw thrown;
    }
    yield* this.errors.splice(0);
    const unplaced: ElementBox[] = [];
    for (let box = this.tap?.open; box?.parent && !places.has(box); box = box.parent) unplaced.unshift(box);
    for (const box of unplaced) places.set(box, this.locate({ box, path: CodingPath.root }));
    input.release(undefined);
  }

  private refuse(violation: Violation): void {
    const report = { ...violation, message: violation.problem };
    this.errors.push(withoutStack(() => this.error(report, { ...violation.node, path: CodingPath.root })));
  }

  /** A copy that keeps neither the text nor the other elements alive. */
  private hold(node: NodeRef): NodeRef {
    const box = new SingleKeyedBox(node.box.name, '', undefined, undefined);
    const attribute = node.attribute && new Attribute(node.attribute.name, '', undefined);
    const { position, ...place } = this.locate({ ...node, path: CodingPath.root });
    this.places.set(attribute ?? box, { ...place, position: position && { ...position, excerpt: '' } });
    return { box, attribute };
  }

  protected override locate(at: ErrorLocation): ErrorPlace {
    return this.places.get(at.attribute ?? at.box) ?? super.locate(at);
  }

  /** Reads until the input so far runs out. */
  private read(): void {
    const { document } = this.input;
    for (;;) {
      while (this.tap && this.tap.open !== document) this.tap.read(false);
      const child = document.child(0, false);
      if (child === undefined) return this.validator.values.endDocument();
      if (isElement(child)) this.startRoot(child);
    }
  }

  private startRoot(box: ElementBox): void {
    const { validator } = this;
    const { plan } = this.target;
    const key = this.settings.context.rootKey(this.type);
    if (!validator.startRoot(box, plan, key)) {
      const keys = plan.kind === 'named' ? plan.record.elements.keys : [key!];
      const expected = listAlternatives(keys.map(({ name }) => `<${name.qualified}>`));
      const problem = `${tagOf(box)} can't be the root: expected ${expected}`;
      this.refuse({ code: 'missing', node: { box }, found: box.name.qualified, expected, problem });
    }
    if (box.kind === 'keyed' && box.source) this.tap = new Tap(validator, box);
    else feedLoaded(validator, box);
  }
}
