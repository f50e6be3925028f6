import type { ValueSpace } from '../datatype.js';
import { define } from '../simple-type.js';
import { atomic } from './atomic.js';
import { withoutEndZeros } from './decimal.js';
import { compareUnder, type Seconds, startOfMonth } from './timeline.js';

const DURATION =
  /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(?=\.?\d)(\d*)(?:\.(\d+))?S)?)?$/;

/** Section 3.2.6.2: durations are in order if they are so when added to each of these months. */
const STARTS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n];

interface Duration extends Seconds {
  readonly months: bigint;
}

function durationOf(text: string): Duration {
  const [, sign, ...parts] = DURATION.exec(text)!;
  const fraction = withoutEndZeros(parts.pop() ?? '');
  const [years, ownMonths, days, hours, minutes, seconds] = parts.map((digits = '') => BigInt(digits));
  const months = years * 12n + ownMonths;
  const whole = ((days * 24n + hours) * 60n + minutes) * 60n + seconds;
  if (sign === '') return { months, whole, fraction };
  if (fraction === '') return { months: -months, whole: -whole, fraction };
  const complement = `${10n ** BigInt(fraction.length) - BigInt(fraction)}`.padStart(fraction.length, '0');
  return { months: -months, whole: -whole - 1n, fraction: complement };
}

const DURATIONS: ValueSpace = {
  name: 'duration',
  identity: (text) => Object.values(durationOf(text)).join(),
  comparer(bound: string): ((text: string) => number) | undefined {
    if (!DURATION.test(bound)) return undefined;
    const limit = durationOf(bound);
    return (text) => {
      const value = durationOf(text);
      const shifts = STARTS.map((start) => startOfMonth(start + value.months) - startOfMonth(start + limit.months));
      return compareUnder(shifts, value, limit);
    };
  },
};

/** A length of time, as written: `'P1Y2M3DT4H5M6.7S'`. */
export const duration = define<string, false>([String], () =>
  atomic('duration', {
    description: 'a duration such as P1DT2H30M',
    space: DURATIONS,
    bounded: true,
    objection: (text) => (DURATION.test(text) ? undefined : 'it is written like P1Y2M3DT4H5M6.7S, or PT30M'),
  }),
);
