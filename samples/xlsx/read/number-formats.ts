import type { NumberFormat } from '../models/styles.js';

/** What a format makes of a number. `date` may show a time too. */
export type FormatKind = 'number' | 'date' | 'time' | 'duration';

/** The formats that a workbook may use without defining them (ECMA-376 part 1, 18.8.30). */
export const BUILT_IN_CODES: Readonly<Record<number, string | undefined>> = {
  0: 'General',
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  14: 'mm-dd-yy',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'm/d/yy h:mm',
  37: '#,##0 ;(#,##0)',
  38: '#,##0 ;[Red](#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;[Red](#,##0.00)',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mmss.0',
  48: '##0.0E+0',
  49: '@',
};

// Quoted text, and a character that is escaped, a spacer (_) or a filler (*). Within brackets these mean nothing.
const LITERAL_OR_BRACKETS = /"[^"]*"|[\\_*].|(\[[^\]]*\])/g;
// A colour, a condition or a locale, but not elapsed time.
const NO_FIELD = /\[(?!(?:h+|m+|s+)\])[^\]]*\]/gi;
const CONDITION = /\[([<>=]{1,2}) *([-+\d.e]+)\]/i;

/** A format has up to four sections, and one with a condition such as `[<1]` is for the numbers that meet it. */
export function formatKind({ id, code }: NumberFormat): (value: number) => FormatKind {
  if (code === undefined) return () => localeFormatKind(id);
  const bare = code.replace(LITERAL_OR_BRACKETS, (_, brackets = '') => brackets);
  const sections = bare
    .split(';')
    .map((text) => ({ fits: conditionOf(text), kind: kindOf(text.replace(NO_FIELD, '')) }));
  // A section that shows only fixed text, as for a zero that is hidden, doesn't say what the number means.
  const telling = sections.filter(({ kind }) => kind !== undefined);
  return (value) => (telling.find(({ fits }) => fits(value)) ?? telling[0])?.kind ?? 'number';
}

function conditionOf(section: string): (value: number) => boolean {
  const [, operator, operand] = CONDITION.exec(section) ?? [];
  const limit = Number(operand);
  return (value) => !operator || operator.includes(value < limit ? '<' : value > limit ? '>' : '=');
}

function kindOf(fields: string): FormatKind | undefined {
  if (/\[[hms]/i.test(fields)) return 'duration';
  if (/[yd]/i.test(fields)) return 'date';
  // An m is minutes beside hours or seconds, and otherwise a month.
  if (/[hs]/i.test(fields)) return 'time';
  if (/m/i.test(fields)) return 'date';
  return /[0#?@]|general/i.test(fields) ? 'number' : undefined;
}

/** The built-in formats of Chinese, Japanese and Korean (27 to 36, 50 to 58) and of Thai (71 to 81). */
function localeFormatKind(id: number): FormatKind {
  if (id === 79) return 'duration';
  if ([32, 33, 75, 76, 78, 80].includes(id)) return 'time';
  return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81) ? 'date' : 'number';
}
