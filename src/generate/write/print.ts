import { type Code, docComment, quote, WIDTH, wrap } from './code.js';

const MAX_UNFILLED = 20;

/** `used` is how much of the first line is taken, before and after the code. */
export function print(code: Code, indent = '', used = indent.length + 1): string {
  if (typeof code === 'string') return code;
  if ('prefix' in code) return code.prefix + print(code.code, indent, used + code.prefix.length);
  if ('words' in code) {
    const short = quote(code.words);
    if (used + short.length <= WIDTH || /[`$\\]/.test(short)) return short;
    const lines = wrap(phrasesOf(code.words, WIDTH - indent.length - 4), WIDTH - indent.length - 4).map(
      (words) => `\n${indent}  ${words}`,
    );
    return `\`${lines.join('')}\``;
  }
  const line = oneLine(code);
  if (code.items.length === 0 || (line !== undefined && used + line.length <= WIDTH)) return line!;

  const [open, close] = code.brackets;
  // A call hugs an object or an array that is its last argument.
  const last = code.items.at(-1)!;
  const others = code.items.slice(0, -1).map(oneLine);
  const head = `(${others.map((item) => `${item}, `).join('')}`;
  if (open === '(' && isHugged(last, code.items.at(-2)) && !others.includes(undefined) && used + head.length < WIDTH) {
    return `${head}${print(last, indent, WIDTH)})`;
  }
  const inner = `${indent}  `;
  if (code.isFilled && code.items.length > MAX_UNFILLED) return `${open}\n${fill(code.items, inner)}${indent}${close}`;
  const lines = code.items.map((item) => `${docComment(documentationOf(item), inner)}${inner}${print(item, inner)},\n`);
  return `${open}\n${lines.join('')}${indent}${close}`;
}

/** Splits at spaces, but inside parentheses only where that is needed to fit `width`. */
function phrasesOf(text: string, width: number, level = 0): string[] {
  const phrases: string[] = [];
  let depth = 0;
  for (const word of text.split(' ')) {
    phrases.push(phrases.length > 0 && depth > level ? `${phrases.pop()} ${word}` : word);
    depth += word.split('(').length - word.split(')').length;
  }
  return phrases.flatMap((one) => (one.length > width && one.includes(' ') ? phrasesOf(one, width, level + 1) : one));
}

function fill(items: readonly Code[], indent: string): string {
  const lines: string[] = [];
  for (const item of items) {
    const text = `${print(item, indent)},`;
    const fits = lines.length > 0 && !text.includes('\n') && lines.at(-1)!.length + text.length < WIDTH;
    lines.push(fits ? `${lines.pop()} ${text}` : indent + text);
  }
  return `${lines.join('\n')}\n`;
}

/** Undefined if the code must have several. */
export function oneLine(code: Code): string | undefined {
  if (typeof code === 'string') return code;
  if ('words' in code) return quote(code.words);
  if ('prefix' in code) {
    const rest = code.documentation ? undefined : oneLine(code.code);
    return rest === undefined ? rest : code.prefix + rest;
  }
  const items = code.items.map(oneLine);
  if (code.isTall || items.includes(undefined)) return undefined;
  const [open, close] = code.brackets;
  const space = open === '{' && items.length > 0 ? ' ' : '';
  return open + space + items.join(', ') + space + close;
}

function isHugged(code: Code, before: Code | undefined): boolean {
  if (typeof code === 'string' || !('brackets' in code) || code.items.length === 0) return false;
  return !(typeof before === 'object' && 'brackets' in before && before.brackets === code.brackets);
}

function documentationOf(code: Code): string | undefined {
  return typeof code !== 'string' && 'prefix' in code ? code.documentation : undefined;
}
