// Gives the boxes of an element to a validator: all at once if they are loaded, or else as someone reads them.

import {
  type ChildSource,
  type Content,
  type ElementBox,
  isElement,
  type KeyedBox,
  textOf,
} from '../boxes/elements.js';
import type { Validator } from './validator.js';

/** Feeds the content and the end of a loaded element, whose start the validator has seen. */
export function feedLoaded(validator: Validator, box: ElementBox, onStart?: (box: ElementBox) => void): void {
  for (let index = 0, child; (child = box.child(index, true)) !== undefined; index++) {
    if (isElement(child)) onStart?.(child);
    if (feed(validator, child)) feedLoaded(validator, child, onStart);
  }
  validator.end();
}

/** Feeds a text, a whole leaf or a start tag. Tells whether content and an end tag are to follow. */
function feed(validator: Validator, content: Content): content is KeyedBox {
  if (typeof content === 'string') {
    validator.text(content);
  } else if (content.kind === 'single') {
    validator.leaf(content, typeof content.value === 'string' ? content.value : (textOf(content.child(0) ?? '') ?? ''));
  } else if (content.kind === 'keyed') {
    validator.start(content);
  } else {
    validator.text(textOf(content) ?? '');
  }
  return typeof content !== 'string' && content.kind === 'keyed';
}

/** Stands between an element and its reader, so that the validator sees each token, skipped ones too, just once. */
export class Tap implements ChildSource {
  private readonly reader: ChildSource;
  /** The innermost element whose end tag is still to come. */
  open: KeyedBox;

  /** The validator has seen the start of `root`, and nothing inside it has been read. */
  constructor(
    private readonly validator: Validator,
    root: KeyedBox,
  ) {
    this.reader = root.source!;
    this.open = root;
    root.source = this;
  }

  nextChild(parent: KeyedBox, blanks: boolean): Content | undefined {
    while (parent.source !== undefined) {
      const isChild = this.open === parent;
      const content = this.read(blanks && isChild);
      if (isChild) return content;
    }
    return undefined;
  }

  load(box: KeyedBox): void {
    while (box.source !== undefined) {
      const parent = this.open;
      const content = this.read(true);
      if (content !== undefined) parent.append(content);
    }
  }

  /** Reads one token. Undefined for an end tag. If the reader starves, this can simply be called again. */
  read(blanks: boolean): Content | undefined {
    const { validator, open } = this;
    const content = this.reader.nextChild(open, blanks || validator.readsBlanks);
    if (content === undefined) {
      this.open = open.parent!;
      validator.end();
    } else if (feed(validator, content)) {
      if (content.source === undefined) feedLoaded(validator, content);
      else (this.open = content).source = this;
    }
    return content;
  }
}
