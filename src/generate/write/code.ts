// Expressions, and their layout: on one line where that fits, and else as Prettier would break them.

import type { Value } from '../fields/module.js';

export const WIDTH = 120;

export type Code = string | Brackets | Prefixed | Words;

/** A string that becomes a template of several lines if it is too long for one. */
interface Words {
  readonly words: string;
}

interface Brackets {
  readonly brackets: '()' | '[]' | '{}';
  readonly items: readonly Code[];
  /** It is broken even if it would fit. */
  readonly isTall?: boolean;
  /** If it is broken, each line takes as many items as fit. */
  readonly isFilled?: boolean;
}

interface Prefixed {
  readonly prefix: string;
  readonly code: Code;
  readonly documentation?: string | undefined;
}

export function prefixed(prefix: string, code: Code, documentation?: string): Code {
  return { prefix, code, documentation };
}

/** Arguments that are undefined are left out. */
export function call(callee: string, ...items: (Code | undefined)[]): Code {
  return prefixed(callee, { brackets: '()', items: items.filter((item) => item !== undefined) });
}

export function array(items: readonly Code[], isFilled = false): Code {
  return { brackets: '[]', items, isFilled };
}

export function object(items: readonly Code[], isTall = false, isFilled = false): Code {
  return { brackets: '{}', items, isFilled, isTall: isTall && items.length > 0 };
}

export function property(key: string, value: Code, documentation?: string): Code {
  return prefixed(`${/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key) ? key : quote(key)}: `, value, documentation);
}

/** A string literal. What can't be seen is escaped. */
export function quote(text: string): string {
  const mark = text.split("'").length > text.split('"').length ? '"' : "'";
  const escaped = text.replace(/[\\'"\p{C}\p{Zl}\p{Zp}]/gu, (character) => {
    if (/['"]/.test(character)) return character === mark ? `\\${mark}` : character;
    const short = JSON.stringify(character).slice(1, -1);
    return /^\\.$/.test(short) ? short : `\\u{${character.codePointAt(0)!.toString(16)}}`;
  });
  return mark + escaped + mark;
}

export function literal(value: Value): Code {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object') return String(value);
  if (value instanceof Date) return call('new Date', quote(value.toISOString()));
  if (value instanceof Uint8Array) return call('new Uint8Array', array([...value].map(String)));
  if ('local' in value) {
    return object([property('namespace', quote(value.namespace)), property('local', quote(value.local))]);
  }
  return array(value.map(literal));
}

/** What can't be seen, but not the joiners and soft hyphens that some scripts and emoji need. */
const BLANKS = /(?:\s|(?![\u00ad\u200c\u2060\u{e0020}-\u{e007f}]|\u200d)\p{C})+/gu;

/** The lines of a doc comment, each ended. Nothing in the text can close it, or be a tag that a compiler obeys. */
export function docComment(text: string | undefined, indent = ''): string {
  if (!text) return '';
  const safe = text.replaceAll('*/', '*\\/').replace(/(?<![\p{L}\p{N}])@/gu, '\\@');
  const paragraphs = safe.split('\n\n').map((paragraph) => paragraph.replace(BLANKS, ' ').trim());
  const short = `${indent}/** ${paragraphs.join(' ')} */`;
  if (short.length <= WIDTH) return `${short}\n`;
  const lines = paragraphs
    .flatMap((paragraph) => ['', ...wrap(paragraph.split(' '), WIDTH - indent.length - 3)])
    .slice(1);
  const starred = lines.map((line) => `${indent} * ${line}`.trimEnd());
  return `${indent}/**\n${starred.join('\n')}\n${indent} */\n`;
}

export function wrap(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines;
}
