// XML names as identifiers. Capitals inside a word stay, so `currencyID` needs no `key`.

function wordsOf(name: string): string[] {
  const words = name.match(/(?:(?![_·])\p{ID_Continue})+/gu) ?? [];
  const isShouted = words.length > 1 && !/\p{Ll}/u.test(name);
  return isShouted ? words.map((word) => word.toLowerCase()) : words;
}

function capitalized(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}

function identifier(text: string): string {
  return /^\p{ID_Start}/u.test(text) ? text : `_${text}`;
}

/** `note-type` is `NoteType`. */
export function pascalCase(name: string): string {
  return identifier(wordsOf(name).map(capitalized).join(''));
}

/** The words that all the names start with, and none ends with: `value` for `valueCode` and `valueDateTime`. */
export function sharedStart(names: readonly string[]): string {
  const [first, ...others] = names.map((name) => wordsOf(name).flatMap((word) => word.split(/(?<=\p{Ll})(?=\p{Lu})/u)));
  const isShared = (word: string, index: number): boolean =>
    [first, ...others].every((words) => words[index] === word && index < words.length - 1);
  const end = first.findIndex((word, index) => !isShared(word, index));
  return first.slice(0, end).join(' ');
}

/** `AddResult` is `addResult`, `ID` is `id`, and `UBLVersionID` is `ublVersionID`. */
export function camelCase(name: string): string {
  const [first = '', ...others] = wordsOf(name);
  // The last capital of an acronym starts the next word, unless only a plural's `s` follows it.
  const head = /^\p{Lu}{2,}s(?!\p{Ll})|^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}+/u;
  return identifier(first.replace(head, (capitals) => capitals.toLowerCase()) + others.map(capitalized).join(''));
}

/** Hands out each name once. */
export class NamePool {
  private readonly taken: Set<string>;
  private readonly numbers = new Map<string, number>();

  constructor(
    taken: Iterable<string>,
    private readonly isTakenElsewhere?: (name: string) => boolean,
  ) {
    this.taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.taken.has(name) || !!this.isTakenElsewhere?.(name);
  }

  /** The first free candidate, or else `stem` with a number. */
  take(candidates: readonly string[], stem = candidates[0]): string {
    let name = candidates.find((candidate) => !this.has(candidate));
    while (name === undefined || this.has(name)) {
      const number = (this.numbers.get(stem) ?? 1) + 1;
      this.numbers.set(stem, number);
      name = `${stem}${/\d$/.test(stem) ? '_' : ''}${number}`;
    }
    this.taken.add(name);
    return name;
  }
}
