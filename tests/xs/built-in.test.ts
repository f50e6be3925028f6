import { describe, test } from 'vitest';
import { expectVerdicts, readAs } from './validator.js';

const NC_NAMES = [
  ['a', '_a-1.b', ' é '],
  ['', '1a', 'a:b', 'a b', '-a'],
];
const HUGE = '123456789012345678901234';

describe('the verdict on a text is that of libxml2', () => {
  test.each([
    ['anySimpleType', ['', ' a\n'], []],
    ['string', ['', ' a\tb\r\n', '😀'], []],
    ['normalizedString', ['', ' a\tb\n'], []],
    ['token', ['', ' a \n b '], []],
    ['language', ['en', ' en-GB ', 'x-a1', 'abcdefgh-12345678'], ['', 'en_GB', 'abcdefghi', '1a', 'en-', 'en--a']],
    ['NMTOKEN', ['1', ' -a:b. '], ['', 'a b', 'a,b']],
    ['NMTOKENS', ['1', ' a\n b '], ['', 'a b,'], ['']],
    ['Name', ['a', ':a:b', '_1'], ['', '1a', '-a', 'a b']],
    ['NCName', ...NC_NAMES],
    ['ID', ...NC_NAMES],
    ['IDREF', ...NC_NAMES],
    ['IDREFS', ['a', 'a b'], ['', 'a 1'], ['']],
    // libxml2 also looks for the entity's declaration.
    ['ENTITY', ['a'], ['', 'a:b'], ['a']],
    ['ENTITIES', ['a b'], ['a 1'], ['a b']],
    [
      'anyURI',
      ['', 'http://a.example/b?c#d', '../a b', 'urn:a:b', 'é', '%20', 'a/b:c', '#', 'http://[::1]:80/', 'a#b[1]'],
      ['%', '%2g', 'a#b#c', ':a', '1:a', 'a[1]', 'http://a/[b]'],
    ],
    ['QName', ['a', 'p:a', 'xml:lang'], ['', 'q:a', ':a', 'p:', 'p:a:b', '1']],
    ['boolean', ['true', 'false', '1', ' 0 '], ['', 'TRUE', 'yes', '01', '2']],
    ['decimal', ['0', '-1.50', '+.5', '5.', ' 007 ', HUGE], ['', '.', '-', '1e3', '1,5', '1 0', 'NaN', '--1', '٣']],
    ['integer', ['0', '-0', '+12', '007', '-9007199254740991'], ['', '1.0', '1e3', '0x10', '+']],
    ['nonPositiveInteger', ['0', '+0', '-5'], ['1']],
    ['negativeInteger', ['-1', '-05'], ['0', '-0', '1']],
    ['nonNegativeInteger', ['0', '-0', '+5'], ['-1']],
    ['positiveInteger', ['1', '+01'], ['0', '-1']],
    ['long', ['-9223372036854775808', '+9223372036854775807'], ['-9223372036854775809', '9223372036854775808', '1.0']],
    ['int', ['-2147483648', '2147483647'], ['-2147483649', '2147483648', HUGE]],
    ['short', ['-32768', '32767'], ['-32769', '32768']],
    ['byte', ['-128', '+127', '000127'], ['-129', '128']],
    ['unsignedLong', ['0', '18446744073709551615'], ['-1', '18446744073709551616']],
    ['unsignedInt', ['0', '4294967295'], ['-1', '4294967296']],
    ['unsignedShort', ['0', '65535'], ['-1', '65536']],
    ['unsignedByte', ['0', '0255', '+1', '-0'], ['-1', '256']],
    [
      'float',
      ['0', '-0', '1.5E3', '.5e-3', '1.', 'INF', '-INF', 'NaN', '3.4028235E38'],
      ['', '+INF', 'inf', 'nan', 'E1', '1,5', '1E39'],
      ['1E39'],
    ],
    ['double', ['1E308', '4.9E-324', '-1e+21', HUGE], ['Infinity', '0x1', '1E1.5', '1E', '1E309'], ['1E', '1E309']],
    ['hexBinary', ['', '0fB7', ' 00 '], ['0', '0g', '00 11']],
    [
      'base64Binary',
      ['', 'AAAA', 'AQ==', 'AAE=', 'A A\nA A', 'AQ= ='],
      ['A', 'AQ', 'AQ=', 'AR==', 'AAF=', 'A===', 'AQ==AAAA', '===='],
    ],
    [
      'duration',
      ['P1Y', '-P1Y2M3DT4H5M6.7S', 'PT0S', 'P400D', 'PT36H'],
      ['', 'P', 'PT', 'P1YT', '1Y', 'P-1Y', '+P1Y', 'P1M1Y', 'P1.5Y', 'P1W', 'P1S', 'PTS'],
    ],
    [
      'dateTime',
      [
        '2024-02-29T23:59:59',
        '2024-01-01T24:00:00',
        '2024-01-01T00:00:00.123456789+14:00',
        '-0001-01-01T00:00:00Z',
        '12345-01-01T00:00:00-13:59',
      ],
      [
        '2024-01-01',
        '2023-02-29T00:00:00',
        '2024-01-01T24:00:01',
        '2024-01-01T00:00',
        '2024-01-01 00:00:00',
        '2024-01-01T00:00:60',
        '2024-01-01T00:00:00.',
        '2024-01-01T00:00:00+14:01',
        '2024-01-01T00:00:00+0100',
        '2024-01-01t00:00:00z',
      ],
    ],
    [
      'date',
      ['2024-03-01', '2000-02-29+01:00', '2024-12-31Z', '2024-01-31-04:30'],
      [
        '',
        '1900-02-29',
        '2024-02-30',
        '2024-04-31',
        '2024-13-01',
        '2024-1-1',
        '0000-01-01',
        '02024-01-01',
        '+2024-01-01',
        '24-01-01',
      ],
    ],
    ['time', ['00:00:00', '24:00:00', '13:20:00.5-05:00'], ['24:00:00.1', '25:00:00', '1:00:00', '12:60:00', '12:00']],
    ['gYearMonth', ['2024-02', '-0044-03Z', '2024-02-05:00'], ['2024', '2024-00', '2024-02-01']],
    ['gYear', ['2024', '0001', '-0001', '12345+01:00'], ['24', '0000', '2024-01']],
    ['gMonthDay', ['--02-29', '--12-31Z'], ['--02-30', '--11-31', '02-28', '--13-01']],
    ['gMonth', ['--01', '--12-05:00'], ['--13', '--01--', '01']],
    ['gDay', ['---01', '---31Z'], ['---32', '---00', '--01']],
  ])('%s', (name, valid, invalid, departs) => expectVerdicts(name, valid, invalid, departs));

  test('but for where libxml2 departs from the grammar', () => {
    expectVerdicts('base64Binary', [], ['A.AE='], ['A.AE=']);
    expectVerdicts('duration', [], ['PT1.S'], ['PT1.S']);
    // It follows RFC 3986, which came after XML Schema 1.0.
    expectVerdicts('anyURI', ['http://a:b/', 'a?b[]=1'], [], ['http://a:b/', 'a?b[]=1']);
  });

  test('of a type with other values', () => {
    expectVerdicts(readAs('positiveInteger', BigInt), ['1', HUGE], ['0', `-${HUGE}`, '1.0']);
    expectVerdicts(readAs('decimal', Number), ['10.50', '0.00000001', '1000000000000000000000'], ['1e3', 'INF']);
    expectVerdicts(readAs('int', String), ['007'], ['a', '2147483648']);
    expectVerdicts(readAs('gYear', Number), ['0044', '2024'], ['44']);
    expectVerdicts(readAs('date', Date), ['2024-03-01', '2024-03-01+01:00'], ['2024-03-01T00:00:00']);
    expectVerdicts(readAs('dateTime', Date), ['2024-03-01T10:00:00', '2024-03-01T10:00:00.5+01:00'], ['2024-03-01']);
    expectVerdicts(readAs('time', Date), ['10:00:00', '10:00:00.5+01:00'], ['10:00']);
    expectVerdicts(readAs('gMonthDay', Date), ['--02-29'], ['--02-30']);
  });
});
