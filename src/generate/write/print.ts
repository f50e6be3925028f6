import { type Code, docComment, WIDTH } from './code.js';

/** `used` is how much of the first line is taken, before and after the code. */
export function print(code: Code, indent = '', used = indent.length + 1): string {
  if (typeof code === 'string') return code;
  if ('prefix' in code) return code.prefix + print(code.code, indent, used + code.prefix.length);
  const line = oneLine(code);
  if (code.items.length === 0 || (line !== undefined && used + line.length <= WIDTH)) return line!;

  const [open, close] = code.brackets;
  // A call hugs an object or an array that is its last argument.
  const last = code.items.at(-1)!;
  const others = code.items.slice(0, -1).map(oneLine);
  const head = `(${others.map((item) => `${item}, `).join('')}`;
  if (open === '(' && isHugged(last) && !others.includes(undefined) && used + head.length < WIDTH) {
    return `${head}${print(last, indent, WIDTH)})`;
  }
  const inner = `${indent}  `;
  const lines = code.items.map((item) => `${docComment(documentationOf(item), inner)}${inner}${print(item, inner)},\n`);
  return `${open}\n${lines.join('')}${indent}${close}`;
}

/** Undefined if the code must have several. */
export function oneLine(code: Code): string | undefined {
  if (typeof code === 'string') return code;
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

function isHugged(code: Code): boolean {
  return typeof code !== 'string' && 'brackets' in code && code.items.length > 0;
}

function documentationOf(code: Code): string | undefined {
  return typeof code !== 'string' && 'prefix' in code ? code.documentation : undefined;
}
