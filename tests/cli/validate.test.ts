import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { folderWith } from '../generate/load/places.js';
import { schema } from '../generate/load/schemas.js';
import { attribute, element, many, maybe, root, sequence } from '../generate/xsd/parts.js';

const COMMAND = fileURLToPath(new URL(`../../${manifest.bin['xml-codable']}`, import.meta.url));
const NO_DATE = '<due> holds "24.12.2026", which is not a date such as 2026-12-24';

const FILES = {
  'r.xsd': schema(
    root(
      sequence(element('id', 'xs:integer'), maybe(element('due', 'xs:date')), many(element('note', 'xs:string'))) +
        attribute('n'),
    ),
  ),
  'good.xml': '<r><id>123456789012345678901234567890</id></r>',
  'date.xml': '<r>\n  <id>1</id>\n  <due>24.12.2026</due>\n</r>',
  'two.xml': '<r n="x">\n<id>1</id>\n<note/>\n<due>2026-12-24</due></r>',
  'broken.xml': '<r><id>1</id>\n</x>',
};

function run(line: string, { files = {}, input = '', node = [] as string[] } = {}) {
  const at = folderWith({ ...FILES, ...files });
  const args = [...node, COMMAND, 'validate', ...line.split(' ')];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: at(), input, encoding: 'utf8' });
  return { status, stdout, stderr };
}

describe('validate', { timeout: 60_000 }, () => {
  it('prints nothing for valid documents', () => {
    expect(run('--schema r.xsd good.xml -', { input: '<r><id>1</id></r>' })).toEqual({
      status: 0,
      stdout: '',
      stderr: 'All 2 documents are valid.\n',
    });
    expect(run('--schema r.xsd --json good.xml')).toMatchObject({ status: 0, stdout: '[]\n' });
  });

  it('prints each violation with its place, and goes on after a missing or ill-formed file', () => {
    const { status, stdout, stderr } = run('--schema r.xsd gone.xml broken.xml good.xml date.xml two.xml');
    expect([status, stderr]).toEqual([1, 'Found 5 problems in 4 of 5 documents.\n']);
    expect(stdout.split('\n')).toEqual([
      "gone.xml: can't be read: there is no such file",
      expect.stringMatching(/^broken\.xml:2:1: not well-formed XML: .*<\/x>/),
      `date.xml:3:3: ${NO_DATE}`,
      expect.stringMatching(/^two\.xml:1:\d+: .*"x"/),
      expect.stringMatching(/^two\.xml:4:1: .*<due>/),
      '',
    ]);
  });

  it('prints one array with --json', () => {
    const { status, stdout } = run('--schema r.xsd --json date.xml gone.xml broken.xml');
    expect([status, JSON.parse(stdout)]).toEqual([
      1,
      [
        {
          file: 'date.xml',
          code: 'value',
          found: '24.12.2026',
          expected: 'a date such as 2026-12-24',
          problem: NO_DATE,
          path: '/r/due',
          line: 3,
          column: 3,
          kind: expect.any(String),
          codingPath: expect.any(Array),
        },
        { file: 'gone.xml', code: 'unreadable', problem: "can't be read: there is no such file" },
        { file: 'broken.xml', code: 'syntax', problem: expect.stringContaining('</x>'), line: 2, column: 1 },
      ],
    ]);
  });

  it('takes any global element as the root, an imported one too, and no other', () => {
    const files = {
      'main.xsd': schema(
        `<xs:import namespace="urn:b" schemaLocation="https://schemas.invalid/b.xsd"/>${element('a')}`,
      ),
      'b.xsd': schema(element('b'), 'targetNamespace="urn:b"'),
      'b.xml': '<b xmlns="urn:b">1</b>',
      'c.xml': '<c/>',
    };
    expect(run('--schema main.xsd --schema r.xsd --map urn:b=b.xsd b.xml good.xml c.xml', { files })).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^c\.xml:1:1: [^\n]*<c>[^\n]*\n$/),
      stderr: 'Found 1 problem in 1 of 3 documents.\n',
    });
  });

  it('calls no document valid that reaches a hole in the schema', () => {
    const files = { 'hole.xsd': schema(root(sequence(maybe(element('a', 'Gone'))))), 'a.xml': '<r><a/></r>' };
    expect(run('--schema hole.xsd - a.xml', { files, input: '<r/>' })).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^a\.xml:1:4: [^\n]*\n$/),
      stderr: expect.stringMatching(/^warning: hole\.xsd:2: .*Gone.*\nFound 1 problem in 1 of 2 documents/),
    });
  });

  it.each([
    ['good.xml', 'validate needs --schema FILE'],
    ['--schema r.xsd', 'validate needs a document'],
    ['--schema - -', 'standard input can be read only once'],
    ['--schema r.xsd --out a.ts good.xml', '--out is an option of generate, not of validate'],
    ['--schema gone.xsd good.xml', "gone.xsd: can't be read: there is no such file"],
    ['--schema good.xml good.xml', 'good.xml: this is no XML Schema or WSDL'],
  ])('has the status 2 for %j', (line, message) => {
    const { status, stdout, stderr } = run(line);
    expect([status, stdout, stderr.split('\n')[0]]).toEqual([2, '', `error: ${message}`]);
  });

  it('has help of its own', () => {
    const { status, stdout } = run('--help');
    expect([status, stdout.match(/(?<=^ {2}(-\w, )?--)[\w-]+/gm)?.join(' ')]).toEqual([
      0,
      'schema json map catalog fetch help',
    ]);
  });

  it('checks a document that is larger than its heap, to its end', () => {
    const input = `<r><id>1</id>\n${`<note>${'x'.repeat(200)}</note>\n`.repeat(400_000)}<id>2</id></r>`;
    expect(run('--schema r.xsd -', { input, node: ['--max-old-space-size=48'] })).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^standard input:400002:1: [^\n]*<id>[^\n]*\n$/),
    });
  });

  it('shows its progress on a terminal, and erases it', () => {
    const files = { 'tty.cjs': 'process.stderr.isTTY = true; process.env.TERM = "xterm";' };
    const big = `<r><id>1</id>${'<note>x</note>'.repeat(150_000)}</r>`;
    const { stderr } = run('--schema r.xsd big.xml', {
      files: { ...files, 'big.xml': big },
      node: ['-r', './tty.cjs'],
    });
    expect(stderr.split('\r\x1b[K').slice(-3)).toEqual([
      'Checking big.xml, 1 of 2 MB',
      'Checking big.xml, 2 of 2 MB',
      'The document is valid.\n',
    ]);
  });
});
