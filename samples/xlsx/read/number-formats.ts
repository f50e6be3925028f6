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

// Quoted text; a character that is escaped, a spacer (_) or a filler (*); a colour, condition or locale in brackets.
const LITERAL = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]/gi;

export function formatKind({ id, code }: NumberFormat): FormatKind {
  if (code === undefined) return localeFormatKind(id);
  // The sections after the first are for negative numbers, zero and text.
  const [fields] = code.replace(LITERAL, '').split(';');
  if (/\[[hms]/i.test(fields)) return 'duration';
  if (/[yd]/i.test(fields)) return 'date';
  // An m is minutes beside hours or seconds, and otherwise a month.
  if (/[hs]/i.test(fields)) return 'time';
  return /m/i.test(fields) ? 'date' : 'number';
}

/** The built-in formats of Chinese, Japanese and Korean (27 to 36, 50 to 58) and of Thai (71 to 81). */
function localeFormatKind(id: number): FormatKind {
  if (id === 79) return 'duration';
  if ([32, 33, 75, 76, 78, 80].includes(id)) return 'time';
  return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81) ? 'date' : 'number';
}
