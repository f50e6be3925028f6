import { describe, test } from 'vitest';
import { Int } from 'xml-codable';
import { expectVerdicts, listOf, readAs, restriction, unionOf } from './validator.js';

const digit = restriction('int', { minInclusive: 0, maxInclusive: 9 });
const unbounded = restriction('token', { enumeration: ['unbounded'] });

describe('the verdict of a facet is that of libxml2', () => {
  test.each([
    ['string', { length: 3 }, ['abc', ' a ', '😀😀😀', '\n\n\n'], ['', 'ab', ' abc', '😀😀']],
    ['token', { minLength: 2, maxLength: 3 }, [' a  b ', 'ab'], ['', ' a ', 'a  bc']],
    ['anyURI', { maxLength: 3 }, ['a:b'], ['a:bc']],
    ['hexBinary', { length: 2 }, ['0a0B'], ['0a', '']],
    ['base64Binary', { minLength: 2, maxLength: 3 }, ['AAE=', 'AA AA'], ['AQ==', 'AAAAAQ==']],
    ['NMTOKENS', { maxLength: 2 }, ['abc def'], ['a b c']],
    ['QName', { length: 1 }, ['p:long'], []],
    ['string', { whiteSpace: 'collapse', length: 3 }, [' a \n b '], [' a ']],
    ['string', { whiteSpace: 'replace', pattern: 'a b' }, ['a\tb'], ['a\t\tb', ' a b']],
    ['string', { enumeration: ['a', ' b', ''] }, ['a', ' b', ''], [' a', 'b', 'A']],
    ['token', { enumeration: ['a b'] }, [' a  b '], ['ab', '']],
    [
      'decimal',
      { enumeration: ['1', '-0.5', '0'] },
      ['1.0', '+01', '-.50', '-0.0'],
      ['1.0000000000000000001', '0.5', '10'],
    ],
    ['int', { enumeration: [1, 2] }, ['01', '+2'], ['3']],
    ['double', { enumeration: ['1', 'NaN', 'INF'] }, ['1.0', '10E-1', 'NaN', 'INF'], ['-INF', '1.1']],
    ['float', { enumeration: ['0.1'] }, ['0.1', '0.100000001'], ['0.1000001']],
    ['hexBinary', { enumeration: ['0a'] }, ['0A'], ['0b']],
    ['base64Binary', { enumeration: ['AQ=='] }, ['A Q = ='], ['Ag==']],
    [
      'dateTime',
      { enumeration: ['2024-01-01T00:00:00Z'] },
      ['2024-01-01T01:00:00.0+01:00', '2023-12-31T23:00:00-01:00'],
      ['2024-01-01T00:00:00+01:00'],
    ],
    ['duration', { enumeration: ['P1Y', 'PT36H'] }, ['P12M', 'P1DT12H', 'PT129600.0S'], ['P365D', '-P1Y']],
    [
      'decimal',
      { minInclusive: '0.1', maxExclusive: 100 },
      ['0.10', '99.99999999999999999999'],
      ['0.09999999999999999999', '100.0', '-5'],
    ],
    [
      'decimal',
      { minExclusive: '-1', maxInclusive: '0' },
      ['-0.99999999999999999999', '-0'],
      ['-1.0', '-1.00000000000000000001', '.00000000000000000001'],
    ],
    ['long', { maxInclusive: '9007199254740993' }, ['9007199254740993'], ['9007199254740994']],
    ['unsignedLong', { minExclusive: 9007199254740992n }, ['9007199254740993'], ['9007199254740992']],
    ['double', { minInclusive: 0, maxExclusive: 'INF' }, ['0', '1E308'], ['-1E-300', 'INF', 'NaN']],
    ['float', { maxInclusive: '0.1' }, ['0.100000001', '-INF'], ['0.1000001']],
    [
      'date',
      { minInclusive: '2024-03-01', maxExclusive: '2025-01-01' },
      ['2024-03-01', '2024-12-31', '2024-06-01Z'],
      ['2024-02-29', '2025-01-01', '-2024-06-01', '12024-06-01'],
    ],
    [
      'dateTime',
      { maxInclusive: '2024-01-01T12:00:00Z' },
      ['2024-01-01T13:00:00+01:00', '2023-12-31T21:59:59'],
      ['2024-01-01T12:00:00.000001Z', '2024-01-01T12:00:00-00:01', '2024-01-01T12:00:00'],
    ],
    // A time with no zone may be up to 14 hours either way.
    ['dateTime', { maxInclusive: '2024-01-01T12:00:00Z' }, [], ['2024-01-01T11:00:00'], ['2024-01-01T11:00:00']],
    [
      'time',
      { minExclusive: '08:00:00', maxInclusive: '17:00:00' },
      ['08:00:00.001', '17:00:00.0'],
      ['08:00:00', '17:00:01'],
    ],
    ['gYear', { minInclusive: '1999' }, ['1999', '10000'], ['1998', '-2000']],
    ['gYearMonth', { maxExclusive: '2024-03' }, ['2024-02'], ['2024-03']],
    ['gMonthDay', { minInclusive: '--02-29' }, ['--02-29', '--03-01'], ['--02-28']],
    ['gMonth', { maxInclusive: '--06' }, ['--06'], ['--07']],
    ['gDay', { minExclusive: '---15' }, ['---31'], ['---15']],
    ['duration', { maxInclusive: 'P1M' }, ['P1M', 'P27D', '-P1Y'], ['P29D', 'P30D', 'P32D', 'P1MT0.1S']],
    ['duration', { minExclusive: '-PT1.5S' }, ['-PT1.25S', 'PT0S'], ['-PT1.50S', '-PT1.75S', '-PT2S']],
    ['decimal', { totalDigits: 3 }, ['123', '-001.2300', '0.123', '0.001', '0'], ['1234', '1000', '1.234', '0.0001']],
    ['decimal', { fractionDigits: 2 }, ['1.230', '100', '.00'], ['1.231']],
    ['integer', { totalDigits: 2, fractionDigits: 0 }, ['-099'], ['100']],
    ['string', { pattern: ['a+', '\\d'] }, ['aa', '7'], ['a7', '', ' a']],
    ['decimal', { pattern: '\\d+\\.\\d{2}' }, ['1.50'], ['1.5']],
    ['date', { pattern: '.*Z' }, ['2024-01-01Z'], ['2024-01-01']],
  ])('%s with %o', (base, facets, valid, invalid, departs) => {
    expectVerdicts(restriction(base, facets), valid, invalid, departs);
  });

  test.each([
    ['int', '\\d{5}', ['00042'], ['42']],
    ['int', '[+\\-]\\d\\d', ['+07', '-07', '+00'], ['07']],
    ['nonPositiveInteger', '-\\d', ['-0'], ['0']],
    ['long', '0\\d+', ['09007199254740993'], ['1']],
    ['boolean', '[01]', ['0', '1'], ['true']],
    ['double', '\\d\\.\\d{3}', ['1.500', '0.000'], ['1.5']],
    ['double', '\\d\\.\\d{2}E[+\\-]\\d{3}', ['1.50E+003', '0.01E-300', '0.00E+000'], ['1500']],
    ['float', '\\.\\d+', ['.5'], ['0.5']],
    ['double', '\\.\\d{4}E-\\d\\d|\\d{13}E\\d\\d', ['.6750E-95', '5794353777289E12'], ['1']],
    ['hexBinary', '[a-f0-9]*', ['0a'], ['0A']],
    [listOf('int'), '\\d \\d{3} \\+\\d\\d', ['1 002 +03'], ['1 2 3']],
    [listOf('boolean'), '1 false( 0)*', ['1 false 0 0'], ['1 0']],
    [unionOf('boolean', 'int'), '\\d+', ['1', '01', '5'], ['true']],
    [readAs('decimal', Number), '\\d+\\.\\d\\d', ['10.50', '3.00'], ['3']],
    [readAs('dateTime', Date), '.*:\\d\\d\\.\\d{3}', ['2024-01-01T10:00:00.000'], ['2024-01-01T10:00:00Z']],
  ])('a value is written so that it fits pattern %#', (base, pattern, valid, invalid) => {
    expectVerdicts(restriction(base, { pattern }), valid, invalid);
  });

  test('each step of a chain holds', () => {
    const letters = restriction('string', { pattern: '[a-z]*', maxLength: 4 });
    expectVerdicts(restriction(letters, { pattern: 'a.*', minLength: 2 }), ['ab', 'abcd'], ['a', 'bb', 'a1', 'abcde']);
  });

  test('on a list', () => {
    expectVerdicts(listOf(digit), ['', ' 1\n2 '], ['1 10', 'a']);
    expectVerdicts(restriction(listOf(digit), { length: 2 }), ['1  2'], ['', '1', '1 2 3', '1 10']);
    expectVerdicts(restriction(listOf('decimal'), { enumeration: ['1 2'] }), ['1.0  02'], ['1', '2 1']);
    expectVerdicts(restriction(listOf(unionOf(digit, unbounded)), { maxLength: 2 }), ['unbounded 1'], ['1 2 3', 'x']);
  });

  test('on a union', () => {
    expectVerdicts(unionOf(digit, unbounded), ['1', ' unbounded '], ['', '10', 'Unbounded']);
    expectVerdicts(unionOf('date', restriction('string', { length: 0 })), ['', ' 2024-01-01 '], [' ', 'a']);
    expectVerdicts(unionOf(unionOf('boolean', digit), listOf('int')), ['1', '01', '10', '1 2', ''], ['a']);
    expectVerdicts(restriction(unionOf('int', 'token'), { enumeration: ['1', 'a'] }), ['01', ' a '], ['2', '1.0']);
  });

  test('on a type with other values', () => {
    const huge = '123456789012345678901';
    expectVerdicts(restriction(readAs('integer', BigInt), { maxExclusive: huge }), ['123456789012345678900'], [huge]);
    expectVerdicts(readAs(restriction('decimal', { fractionDigits: 2 }), Number), ['1.25', '1.250'], ['1.255']);
    expectVerdicts(restriction(readAs('decimal', Int), { minInclusive: '0.5' }), ['1', '10.0'], ['0', '.0']);
    expectVerdicts(restriction(readAs('decimal', String), { enumeration: ['1'] }), ['1.0'], ['2']);
    expectVerdicts(restriction(readAs('date', Date), { minInclusive: '2024-03-01' }), ['2024-03-01'], ['2024-02-29']);
  });
});
