const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;

/** The finite forms of xs:double (XML Schema 1.1 part 2, 3.3.5.2). */
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

// A double holds 15 digits and these powers exactly, so one division gives the correctly rounded result.
const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const FRACTIONS = Array.from({ length: 100 }, (_, hundredths) => String(hundredths / 100).slice(1));

/** Gives NaN for text that is no decimal number, and an infinity for one that overflows. */
export function readDecimal(text: string): number {
  const sign = text.charCodeAt(0);
  const start = sign === MINUS || sign === PLUS ? 1 : 0;
  if (text.length - start > EXACT_DIGITS) return readAnyDecimal(text);
  let digits = 0;
  let point = -1;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (code === POINT && point < 0) point = index;
    else return readAnyDecimal(text);
  }
  if (text.length - start === (point < 0 ? 0 : 1)) return NaN;
  const magnitude = point < 0 ? digits : digits / POWERS_OF_TEN[text.length - point - 1];
  return sign === MINUS ? -magnitude : magnitude;
}

function readAnyDecimal(text: string): number {
  return DECIMAL.test(text) ? Number(text) : NaN;
}

/** The shortest digits that read back exactly, with no exponent, since xs:decimal and XPath 1.0 allow none. */
export function writeDecimal(value: number): string {
  const magnitude = Math.abs(value);
  // Prices and the like: with at most 15 digits, any decimal that reads back exactly is also the shortest.
  const hundredths = Math.round(value * 100);
  if (value > 0 && hundredths < 2 ** 30 && hundredths / 100 === value) {
    const whole = ((hundredths | 0) / 100) | 0;
    return `${whole}${FRACTIONS[(hundredths | 0) - whole * 100]}`;
  }
  // The range in which ECMAScript's Number::toString uses no exponent.
  if (magnitude >= 1e-6 && magnitude < 1e21) return `${value}`;
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const [mantissa, power] = magnitude.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const exponent = Number(power);
  const text = exponent > 0 ? digits.padEnd(exponent + 1, '0') : `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return value < 0 ? `-${text}` : text;
}
