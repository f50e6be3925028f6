import { countReport, listenerOf, type MismatchReport, Recovery } from '../../decoder/mismatches/recovery.js';
import { describe } from '../../describe.js';
import type { CodingKey, ErrorPlace } from '../../errors.js';
import type { Member } from '../../model/members.js';
import { Classes } from '../classes.js';
import type { FromPlainOptions } from '../options.js';
import type { PlainPath } from '../plain-path.js';

/** The state of one `fromPlain` call, and its mismatches. */
export abstract class ValueReader extends Recovery<PlainPath> {
  readonly classes: Classes;
  /** The namespace of each kept element that has been read. */
  readonly keptNamespaces: string[] = [];

  constructor(readonly options: FromPlainOptions) {
    super(listenerOf(options.onMismatch));
    this.classes = new Classes('fromPlain', options);
  }

  /** The value, or `OMITTED`. */
  abstract read(type: unknown, plain: unknown, place: PlainPath): unknown;

  /** Reads the text that a listener gave in place of what is there. */
  abstract readRepair(type: unknown, text: string, place: PlainPath): unknown;

  subjectOf({ pointer }: PlainPath): string {
    return pointer || 'the JSON';
  }

  /** The report for JSON that is not `expected`. */
  wrongValue(expected: string, plain: unknown, place: PlainPath, hint = ''): MismatchReport {
    const code = plain === null ? 'nil' : plain === undefined ? 'empty' : 'value';
    const advice = code === 'nil' ? 'only a nullable type can be null' : code === 'empty' ? '' : hint;
    const message = `expected ${expected} for ${place.label}, found ${describe(plain)}${advice && `: ${advice}`}`;
    const found = typeof plain === 'object' || plain === undefined ? '' : String(plain);
    const problem = `${this.subjectOf(place)} holds ${describe(plain)}, which is not ${expected}`;
    return { code, message, found, expected, problem };
  }

  refuseValue(expected: string, plain: unknown, place: PlainPath, hint?: string): unknown {
    return this.recover(this.wrongValue(expected, plain, place, hint), place);
  }

  /** The report for a key that an object lacks. */
  missingKey(key: string, message: string, place: PlainPath): MismatchReport {
    const expected = describe(key);
    return {
      code: 'missing',
      message,
      found: '',
      expected,
      problem: `${expected} is missing at ${this.subjectOf(place)}`,
    };
  }

  /** Runs user code, and reports what it throws. */
  attempt(run: () => unknown, what: string, place: PlainPath): unknown {
    try {
      return run();
    } catch (thrown) {
      return this.recover(this.blame(thrown, what, place), place);
    }
  }

  /** Reads the value of a field or a case, and checks its length and its `validate`. */
  readChecked(rules: FieldRules, read: () => unknown, plain: unknown, place: PlainPath): unknown {
    const { gaps } = this;
    const { validate, label } = rules;
    let value = read();
    // Items that were left out have been reported, and still count.
    const count = Array.isArray(value) && (Array.isArray(plain) ? plain : value).length;
    const report = count !== false && countReport(rules, count, this.subjectOf(place), 'items');
    if (report) value = this.recover(report, place, value);
    return validate && this.gaps === gaps ? this.validate(validate, value, label, place) : value;
  }

  protected locate({ path, pointer }: PlainPath): ErrorPlace {
    return { codingPath: path.keys, path: pointer };
  }

  /** The keys are in the model's terms, so the pointer stays where it is. */
  inside(place: PlainPath, keys: readonly CodingKey[]): PlainPath {
    return keys.reduce((outer, key) => outer.to(key, undefined), place);
  }
}

type FieldRules = Pick<Member, 'label'> & Partial<Pick<Member, 'minItems' | 'maxItems' | 'validate'>>;
