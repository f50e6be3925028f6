import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as xs from 'xml-codable/xs';
import { decode, expectError } from '../coding.js';
import { documentOf, expectVerdicts, isRead, restriction } from './validator.js';

const matches = (pattern, text) => isRead(xs.restrict(xs.string, { pattern }), documentOf(text));

test.each([
  ['', [''], ['a']],
  ['^a$', ['^a$'], ['a']],
  ['a|', ['a', ''], ['aa']],
  ['.', ['a', '😀', '\u2028'], ['\n', '\r', '']],
  ['😀{2}', ['😀😀'], ['😀']],
  ['\\d\\s\\w', ['٣ é', '1\ta'], ['1\u00a0a', '1 _']],
  ['\\i\\c*', ['a-1', ':'], ['1']],
  ['[a-z-[aeiou]]+', ['xyz'], ['abc']],
  ['[^\\]\\[|(]', ['a'], [']', '[', '|', '(']],
  ['[+*?{.]\\.\\{\\}', ['*.{}'], ['a.{}']],
  ['\\p{Lu}\\P{L}\\p{IsGreek}{1,2}', ['É1αβ'], ['é1α', 'É1a']],
  ['(ab){2,}c{0}', ['abab', 'ababab'], ['ab', 'ababc']],
  ['\\d\\/\\d', ['1/2'], ['1\\/2']],
  ['[A-Z]{2,2}[0-9]{2,2}[a-zA-Z0-9]{1,30}', ['DE001'], ['DE00', `DE00${'1'.repeat(31)}`]],
])('the pattern %j matches as in libxml2', (pattern, valid, invalid) => {
  expectVerdicts(restriction('string', { pattern }), valid, invalid);
});

test('branches and counts match as in JavaScript', () => {
  const quantifier = fc.constantFrom('', '', '?', '*', '+', '{0}', '{2}', '{2,}', '{0,2}', '{1,3}');
  const { expression } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'b', '[ab]'),
      tie('expression').map((inner) => `(${inner})`),
    ),
    branch: fc.array(fc.tuple(tie('atom'), quantifier), { maxLength: 3 }).map((pieces) => pieces.flat().join('')),
    expression: fc.array(tie('branch'), { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|')),
  }));
  const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'b'), maxLength: 5 }), { minLength: 8, maxLength: 8 });
  const agrees = fc.property(expression, texts, (pattern, samples) => {
    const [type, reference] = [xs.restrict(xs.string, { pattern }), new RegExp(`^(?:${pattern})$`)];
    expect(samples.map((text) => isRead(type, documentOf(text)))).toEqual(samples.map((text) => reference.test(text)));
  });
  fc.assert(agrees, { seed: 2004, numRuns: 400 });
});

test('patterns that make other engines backtrack or unroll come to an end', () => {
  const many = 'a'.repeat(30_000);
  expect(matches('(a*)*b', many)).toBe(false);
  expect(matches('(a|aa)+', many)).toBe(true);
  expect(matches('(a?){1000000000}', many)).toBe(true);
  expect([matches('.{1,30000}', many), matches('.{1,29999}', many)]).toEqual([true, false]);
});

test('counts inside counts are not multiplied out', () => {
  const many = 'a'.repeat(5000);
  expect(matches('((a{1,100}){1,100}){1,100}', many)).toBe(true);
  expect(matches('(\\w{1,2000} ?)*', many)).toBe(true);
  expect([matches('(a|aa){2500}', many), matches('(a|aa){2499}', many)]).toEqual([true, false]);
  expect([matches('(a{100,200}){25,50}', many), matches('(a{100,200}){51,}', many)]).toEqual([true, false]);
});

test('nested counts allow the lengths that arithmetic says', () => {
  const range = fc.tuple(fc.nat(4), fc.nat(2)).map(([min, more]) => [min, min + more]);
  const upTo = (count) => Array.from({ length: count + 1 }, (_, index) => index);
  const agrees = fc.property(fc.array(range, { minLength: 2, maxLength: 3 }), (ranges) => {
    let [pattern, lengths] = ['a', [1]];
    for (const [min, max] of ranges) {
      const sums = [[0]];
      while (sums.length <= max) sums.push([...new Set(sums.at(-1).flatMap((sum) => lengths.map((one) => sum + one)))]);
      [pattern, lengths] = [`(${pattern}){${min},${max}}`, sums.slice(min).flat()];
    }
    const type = xs.restrict(xs.string, { pattern });
    const accepted = upTo(30).filter((length) => isRead(type, documentOf('a'.repeat(length))));
    expect(accepted).toEqual(upTo(30).filter((length) => lengths.includes(length)));
  });
  fc.assert(agrees, { seed: 35, numRuns: 60 });
});

test('a pattern that must keep too many counts at once is refused', () => {
  expect(matches('.*a.{1000}', 'a'.repeat(2000))).toBe(true);
  expectError(() => matches('.*a.{1000}', 'ab'.repeat(1000)), { name: 'ModelError', message: 'in over 100 ways' });
});

test('groups nest 250 deep, and no deeper', () => {
  const nested = (depth) => `${'('.repeat(depth)}a${')*b?|c'.repeat(depth)}`;
  expect(matches(nested(250), 'aa')).toBe(true);
  expectError(() => matches(nested(5000), 'a'), { name: 'ModelError', message: 'nests over 250 groups' });
});

test.each([
  ['\\p{IsBasiclatin}+', 'IsBasiclatin names no Unicode block'],
  ['[a\\P{IsKlingon}]', 'IsKlingon names no Unicode block'],
  ['(a', 'a ( is not closed'],
  ['a)', 'a ) has no ('],
  ['[a', 'a [ is not closed'],
  ['a]', 'a ] has no ['],
  ['a+?', '? has nothing to repeat'],
  ['(?:a)', '? has nothing to repeat'],
  ['a{,3}', 'a count is written'],
  ['a{3,2}', '{3,2} counts backwards'],
  ['\\b', '\\b is no character class'],
  ['[z-a]', '[z-a] is no character class'],
  [/a/, "a string in XML Schema's syntax"],
])('%s is refused when the type is first used', (pattern, message) => {
  const type = xs.restrict(xs.string, { pattern });
  expectError(() => decode(type, '<v/>'), { name: 'ModelError', message });
});
