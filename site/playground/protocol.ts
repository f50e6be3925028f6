// What the page and its worker say to each other.

/** A schema, a WSDL or a sample document. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** The document's name among the sources, when there is no other and it serves as the sample. */
export const DOCUMENT = 'document';

export interface Job {
  readonly sources: readonly Source[];
  readonly decorators: boolean;
  readonly document: string;
  readonly strict: boolean;
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** A mismatch's code, or another word for the kind of problem. */
  readonly label: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The text that was refused. */
  readonly found?: string;
}

/** What the sources gave. `source` is undefined if they have an error. */
export interface Generated {
  readonly source?: string;
  readonly problems: readonly Problem[];
}

/** What the document gave. `note` says why there is no `xml`. */
export interface Decoded {
  readonly problems: readonly Problem[];
  /** The number of all problems, of which only the first are sent. */
  readonly count: number;
  readonly xml?: string;
  readonly note?: string;
}

/** One visible line of the value's tree. */
export interface Row {
  readonly path: string;
  readonly depth: number;
  readonly key: string;
  readonly text: string;
  /** `more` stands for the children of `parent` that are not shown yet. */
  readonly kind: 'object' | 'string' | 'literal' | 'absent' | 'more';
  readonly parent?: string;
  /** How many children are shown, or undefined for a row that has none to show. */
  readonly shown?: number;
}

/** How many children to show, for each path that the user has opened or closed. */
export type Shown = ReadonlyMap<string, number>;

/** How many children a row shows at first, and how many more on request. */
export const PAGE_SIZE = 50;

export const STAGES = ['Writing the module', 'Loading the models', 'Decoding', 'Encoding'] as const;
export type Stage = (typeof STAGES)[number];

/** Without a job, only the rows are wanted. */
export interface Request {
  readonly job?: Job;
  readonly shown: Shown;
}

export interface Reply {
  readonly stage?: Stage;
  readonly generated?: Generated;
  readonly decoded?: Decoded;
  readonly rows?: readonly Row[];
}

export function areSame(some: readonly Source[], others: readonly Source[]): boolean {
  return (
    some.length === others.length &&
    some.every(({ name, text }, index) => name === others[index].name && text === others[index].text)
  );
}
