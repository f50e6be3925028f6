/** What a simple type can be mapped to. */
export type MappedType = 'String' | 'Number' | 'Int' | 'BigInt' | 'Date';

/** The options of `generate`. */
export interface GenerateOptions {
  /** Keep only what these global elements can reach. */
  roots?: readonly string[] | undefined;
  /** Maps a built-in type such as `xs:decimal`, or one named type, element or attribute, to another type. */
  types?: Readonly<Record<string, MappedType>> | undefined;
  /** Local files that stand in for URLs or namespaces. */
  map?: Readonly<Record<string, string>> | undefined;
  /** The path of an OASIS XML catalog. */
  catalog?: string | undefined;
  /** Lets a local schema refer to one on the network. */
  fetch?: boolean | undefined;
  /** With `false`, the module calls `defineModel`, and needs no compiler but type stripping. */
  decorators?: boolean | undefined;
}
