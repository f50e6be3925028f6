import { XMLError } from '../index.js';

/** Where something stands in an input. */
export interface SourceLocation {
  /** A path or a URL, as a message shows it. */
  readonly file: string;
  readonly line?: number | undefined;
}

/** How far the work has come, for a terminal. */
export interface Progress {
  readonly stage: 'load' | 'resolve' | 'write';
  /** The file that is being loaded. */
  readonly file?: string;
  /** How much of a large sample has been read. */
  readonly bytes?: number;
}

/** What the stages tell their caller on the way. */
export interface Report {
  /** Something was approximated or skipped. The same warning is given once. */
  warn(problem: string, place?: SourceLocation): void;
  /** Nothing is wrong, but an option might give a better module. Only the command shows it. */
  hint(advice: string): void;
  progress(progress: Progress): void;
}

/** `onWarning` gets each warning once, as `file:line: problem`. */
export function reportTo(onWarning: (warning: string) => void, listeners?: Partial<Omit<Report, 'warn'>>): Report {
  const given = new Set<string>();
  function warn(problem: string, place?: SourceLocation): void {
    const warning = located(problem, place);
    if (!given.has(warning)) onWarning(warning);
    given.add(warning);
  }
  return { hint() {}, progress() {}, ...listeners, warn };
}

/** An input can't be used. The message starts with the place, and ends with the remedy. */
export class GenerateError extends XMLError {
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(problem: string, place?: SourceLocation, options?: { cause?: unknown }) {
    super(located(problem, place), options);
    this.file = place?.file;
    this.line = place?.line;
  }
}

Object.defineProperty(GenerateError.prototype, 'name', { value: 'GenerateError', writable: true, configurable: true });
// By this brand, `instanceof` holds across the ES module and CommonJS builds.
Object.defineProperty(GenerateError.prototype, Symbol.for('xml-codable.error'), { value: 'GenerateError' });

/** Why a file can't be read, as a clause. Whoever asked for the file adds its name, the place and the remedy. */
export class Unreadable extends Error {}

/** `file:line: problem`, which editors and terminals turn into a link. */
export function located(problem: string, place: SourceLocation | undefined): string {
  return place ? `${place.file}${place.line ? `:${place.line}` : ''}: ${problem}` : problem;
}
