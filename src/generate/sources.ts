// What loading hands to the later stages.

import type { Element } from '../index.js';
import type { SourceLocation } from './report.js';

/** A schema or a WSDL that has been read. */
export interface SourceFile {
  /** Its absolute URL, which references are relative to. */
  readonly url: string;
  /** Its path or URL, as a message shows it. */
  readonly name: string;
  /** From `parseDocument`, so each element has its `lineNumber`. */
  readonly root: Element;
}

/** An `xs:schema` element: the root of its file, or one inside a WSDL. */
export interface SchemaSource {
  readonly file: SourceFile;
  readonly element: Element;
}

/** A sample document, which may be too large to hold. */
export interface Sample {
  readonly name: string;
  /** The charset that its server gave. */
  readonly encoding?: string | undefined;
  /** To be called once. */
  open(): AsyncIterable<Uint8Array>;
}

/** An input, told apart by its root element. */
export type Input =
  | { readonly kind: 'schema' | 'wsdl'; readonly file: SourceFile }
  | { readonly kind: 'sample'; readonly sample: Sample };

/** An `include`, `import` or `redefine`. */
export interface Reference {
  /** As written. An import may have only a namespace. */
  readonly location: string | undefined;
  readonly namespace: string | undefined;
  readonly from: SourceFile;
  readonly place: SourceLocation;
}

/** Finds and reads files. One file gives one `SourceFile` object, by whatever name it is asked for. */
export interface Loader {
  input(pathOrURL: string): Promise<Input>;
  /**
   * Undefined only if the reference has no location, and no map or catalog knows its namespace. Whatever else can't be
   * read is a `GenerateError`.
   */
  follow(reference: Reference): Promise<SourceFile | undefined>;
}
