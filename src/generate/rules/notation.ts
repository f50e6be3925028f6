// Spells content models, wildcards and XPaths as the options of a class take them.

import {
  type ElementDeclaration,
  type Name,
  type NameTest,
  type Path,
  type Wildcard,
  XML,
  XSI,
} from '../components.js';
import type { Prefixes } from '../names/prefixes.js';
import { isEmpty, type Part } from './particles.js';

const SEPARATORS = { sequence: ', ', choice: ' | ', all: ' & ' };
const COUNTS: Readonly<Record<string, string>> = { '1,1': '', '0,1': '?', '0,': '*', '1,': '+' };

/** What stands for parts of one content model. */
export interface Abbreviations {
  /** `%field`, by the id of the field's term. */
  readonly fields: ReadonlyMap<number, string>;
  /** `a#2`, for an element whose name has several declarations. */
  readonly labels: ReadonlyMap<ElementDeclaration, string>;
}

export class Notation {
  private readonly prefixByNamespace: Map<string, string>;

  constructor(
    private readonly prefixes: Prefixes,
    /** If given, it gets a prefix for each namespace that the module does not bind. Otherwise those are `{uri}`. */
    private readonly added?: Map<string, string>,
  ) {
    const bound = [...prefixes.bindings].filter(([prefix]) => prefix !== '');
    this.prefixByNamespace = new Map([
      [XML, 'xml'],
      [XSI, 'xsi'],
      ...bound.map(([prefix, uri]) => [uri, prefix] as const),
    ]);
  }

  element({ namespace, local }: Name): string {
    return namespace === this.prefixes.bindings.get('') ? local : this.qualified(namespace, local);
  }

  attribute({ namespace, local }: Name): string {
    return namespace === '' ? local : this.qualified(namespace, local);
  }

  /** `isBound` says whether the class has the module's prefixes wherever it is coded. */
  content(part: Part, abbreviations: Abbreviations, isBound: boolean, followsBase: boolean): string {
    const spell = ({ term, min, max }: Part, isOutermost: boolean): string => {
      const range = `${min},${max === Infinity ? '' : max}`;
      const count = COUNTS[range] ?? `{${min === max ? min : range}}`;
      const { kind, source, parts } = term;
      const field = abbreviations.fields.get(term.id);
      if (field) return field + count;
      if (source?.kind === 'element') return (abbreviations.labels.get(source) ?? this.element(source.name)) + count;
      // A choice of nothing can't be met, as a wildcard with no namespace can't.
      if (kind === 'leaf' || parts.length === 0) return `any(${source ? this.wildcard(source, isBound) : ''})${count}`;
      const list = parts.map((inner) => spell(inner, false)).join(SEPARATORS[kind]);
      return isOutermost && count === '' && (kind === 'sequence' || !followsBase) ? list : `(${list})${count}`;
    };
    return [...(followsBase ? ['...'] : []), ...(isEmpty(part) ? [] : [spell(part, true)])].join(', ');
  }

  wildcard({ namespaces, isNegated, processContents, hole }: Omit<Wildcard, 'place'>, isBound: boolean): string {
    const target = this.prefixes.bindings.get('');
    const word = (uri: string): string => {
      if (uri === '') return '##local';
      if (isBound && uri === target) return '##targetNamespace';
      const prefix = isBound && this.prefixByNamespace.get(uri);
      const escape = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
      return prefix && uri !== XSI ? `${prefix}:*` : uri.replace(/[ %(),]/g, escape);
    };
    const excluded = namespaces.filter((uri) => uri !== '');
    const isTarget = excluded.length === 0 ? target === '' : excluded.length === 1 && isBound && excluded[0] === target;
    const others = isTarget ? [] : excluded.length > 0 ? excluded : [''];
    const words = !isNegated
      ? namespaces.map(word)
      : namespaces.length === 0
        ? ['##any']
        : ['##other', ...others.map(word)];
    return words.join(' ') + (hole ? ', missing' : processContents === 'strict' ? '' : `, ${processContents}`);
  }

  paths(paths: readonly Path[]): string {
    const test = ({ namespace, local = '*' }: NameTest, kind: 'element' | 'attribute'): string => {
      if (namespace === undefined) return local;
      return local === '*' ? this.qualified(namespace, local) : this[kind]({ namespace, local });
    };
    const spell = ({ isDescendant, steps, attribute }: Path): string => {
      const all = [
        ...steps.map((step) => test(step, 'element')),
        ...(attribute ? [`@${test(attribute, 'attribute')}`] : []),
      ];
      return (isDescendant ? './/' : '') + (all.join('/') || '.');
    };
    return paths.map(spell).join(' | ');
  }

  private qualified(namespace: string, local: string): string {
    let prefix = this.prefixByNamespace.get(namespace);
    if (prefix === undefined && this.added && namespace !== '') {
      this.added.set((prefix = this.prefixes.of(namespace)), namespace);
    }
    return prefix === undefined ? `{${namespace}}${local}` : `${prefix}:${local}`;
  }
}
