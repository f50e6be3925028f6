import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { hasEdgeSpace } from '../../keys/characters.js';
import { fieldOf, type FormatField, isNumeric, SUPPORTED_FIELDS, type Unit } from './format-fields.js';

/** A field, or literal text. */
export type Part = FormatField | string;

/** Unicode TR35, "Date Format Patterns": a run of one letter, `''` for a quote, quoted text, or anything else. */
const TOKEN = /([A-Za-z])\1*|''|'(?:[^']|'')+'|[^A-Za-z']+|'/g;

/** Letters that other libraries use, and that mean something else in LDML. */
const FALSE_FRIENDS: Readonly<Record<string, string>> = {
  Y: 'Y is the year of the week: use yyyy',
  D: 'D is the day of the year: use dd',
  A: 'use a for AM and PM',
  T: "quote literal letters, as in 'T'",
};

export function parsePattern(format: string): Part[] {
  const tokens: string[] = format.match(TOKEN) ?? [];
  const parts = tokens.map((token, index): Part => {
    if (token === "'") throw invalid(format, 'has a quote that is not closed');
    if (token === "''") return "'";
    if (token.startsWith("'")) return token.slice(1, -1).replaceAll("''", "'");
    if (!/^[A-Za-z]/.test(token)) return token;
    const field = fieldOf(token, isNumeric(tokens[index - 1] ?? '') || isNumeric(tokens[index + 1] ?? ''));
    if (field) return field;
    const hint = FALSE_FRIENDS[token[0]] ?? `the fields are ${SUPPORTED_FIELDS}`;
    throw invalid(format, `has the unsupported field ${token}; ${hint}`);
  });
  checkWidths(format, tokens);
  checkUnits(format, parts);
  if (hasEdgeSpace(parts.map((part) => (typeof part === 'string' ? part : '0')).join(''))) {
    throw invalid(format, 'starts or ends with whitespace, which is trimmed from a date');
  }
  return parts;
}

/** Under `Md`, 111 is both 11 January and 1 November. */
function checkWidths(format: string, tokens: readonly string[]): void {
  let variable = 0;
  for (const token of tokens) {
    if (!isNumeric(token)) {
      variable = 0;
    } else if (token.length === 1 && token !== 'S' && ++variable > 1) {
      throw invalid(format, 'has adjacent numbers of varying width; use fixed widths, as in yyyyMMdd');
    }
  }
}

function checkUnits(format: string, parts: readonly Part[]): void {
  const units = new Set<Unit>(parts.flatMap((part) => (typeof part === 'string' ? [] : [part.unit])));
  const hasHour = units.has('hour') || units.has('hour12');
  if (units.size === 0) throw invalid(format, 'has no fields');
  if (units.has('hour12') && !units.has('halfDay') && !units.has('hour')) {
    throw invalid(format, 'has a 12-hour clock with no AM or PM; add a, or use HH');
  }
  if (units.has('minute') && !hasHour && !units.has('month') && (units.has('year') || units.has('day'))) {
    throw invalid(format, 'has minutes but no hour; use MM for the month');
  }
}

function invalid(format: string, problem: string): ModelError {
  return new ModelError(`the date format ${describe(format)} ${problem}`);
}
