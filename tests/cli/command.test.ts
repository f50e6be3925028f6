import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { generate } from 'xml-codable/generate';
import manifest from '../../package.json' with { type: 'json' };
import { folderWith } from '../generate/load/places.js';
import { declaring, importing, MONEY, schema } from '../generate/load/schemas.js';

const COMMAND = fileURLToPath(new URL(`../../${manifest.bin['xml-codable']}`, import.meta.url));
const ADVICE = 'Read a document with new XMLDecoder().decode(Order, xml).\n';

function project(files: Record<string, string> = {}) {
  const at = folderWith({ 'order.xsd': declaring('order'), ...files });
  const run = (line: string) => {
    const args = [COMMAND, ...line.split(' ').filter(Boolean)];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: at(), encoding: 'utf8' });
    return { status, stdout, stderr };
  };
  return { at, run, read: (name: string) => readFileSync(at(name), 'utf8') };
}

describe('the command', () => {
  it('prints its version, and help with every option', () => {
    const { run } = project();
    expect(run('--version')).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
    const help = run('generate --help');
    expect(help).toEqual({ status: 0, stdout: expect.stringContaining('Examples:'), stderr: '' });
    expect(help.stdout.match(/(?<=^ {2}(-\w, )?--)[\w-]+/gm)?.join(' ')).toBe(
      'out root operation type name unordered map catalog fetch no-decorators check help version',
    );
  });

  it.each([
    ['', 'no command was given'],
    ['order.xsd', 'unknown command "order.xsd": use generate or validate'],
    ['generate', 'generate needs a schema, a WSDL or a sample document'],
    ['generate order.xsd --output a.ts', 'unknown option --output: did you mean --out?'],
    ['generate order.xsd --out --check', '--out needs a value'],
    ['generate order.xsd -o a.ts --out b.ts', '--out can be given only once'],
    ['generate order.xsd --fetch=no', '--fetch takes no value'],
    ['generate order.xsd --json', '--json is an option of validate, not of generate'],
    ['generate order.xsd --name Order', '--name takes OLD=NEW, and was given "Order"'],
    ['generate order.xsd --check', '--check needs --out, the file to compare with'],
    ['generate order.xsd --map a.xsd', '--map takes URL=FILE, and was given "a.xsd"'],
    ['generate order.xsd --type a=Float', '--type a=Float: TYPE is one of String, Number, Int, BigInt, Date'],
  ])('has the status 2 for %j', (line, message) => {
    const { status, stdout, stderr } = project().run(line);
    expect([status, stdout, stderr.split('\n')[0]]).toEqual([2, '', `error: ${message}`]);
  });

  it('prints only the module on standard output', async () => {
    const { at, run } = project({ 'sample.xsd': '<order/>' });
    expect(run('generate sample.xsd')).toEqual({
      status: 0,
      stdout: (await generate([at('sample.xsd')])).source,
      stderr:
        'warning: sample.xsd: the root is <order>, so this is taken as a sample document\n' +
        `Wrote to standard output: 1 class, 1 warning. ${ADVICE}`,
    });
  });

  it('passes its options on', async () => {
    const url = 'https://schemas.invalid/get?xsd=1';
    const { at, run } = project({
      'price.xsd': importing(url),
      'money.xsd': MONEY,
      'total.xsd': schema('<xs:element name="total" type="xs:decimal"/>'),
    });
    const { source } = await generate(['order.xsd', 'price.xsd', 'total.xsd'].map(at), {
      roots: ['price', 'total'],
      types: { 'xs:decimal': 'Number' },
      map: { [url]: at('money.xsd') },
      decorators: false,
    });
    const options = `--root price --root total --type xs:decimal=Number --map ${url}=money.xsd --no-decorators`;
    expect(run(`generate order.xsd price.xsd total.xsd ${options}`)).toMatchObject({ status: 0, stdout: source });
  });

  it.each([
    ['a schema', declaring('order')],
    ['a sample', `<order>${'<item>1</item>'.repeat(20_000)}<end/></order>`],
  ])('reads %s from standard input', (_, input) => {
    const { at, run } = project({ input });
    const piped = spawnSync(process.execPath, [COMMAND, 'generate', '-'], { input, cwd: at(), encoding: 'utf8' });
    const body = (source: string) => source.slice(source.indexOf('import'));
    expect([piped.status, body(piped.stdout)]).toEqual([0, body(run('generate input').stdout)]);
  });

  it('names the client of a WSDL', () => {
    const wsdl = readFileSync(new URL('../../samples/soap/inventory.wsdl', import.meta.url), 'utf8');
    expect(project({ wsdl }).run('generate wsdl').stderr).toMatch(
      /Call the service through new Inventory\w*Client\(\)/,
    );
  });

  it('fails for a WSDL that gives no method', () => {
    const { status, stderr } = project({ wsdl: '<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"/>' }).run(
      'generate wsdl order.xsd',
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining('error: the WSDL gives no method to call')]);
  });

  it('tells of --unordered where samples differ in order, but not where children alternate', () => {
    const { run } = project({
      'a.xml': '<order><id>1</id><due>x</due></order>',
      'b.xml': '<order><due>x</due><id>1</id></order>',
      'c.xml': '<order><id>1</id><due>x</due><id>1</id><due>x</due></order>',
    });
    expect(run('generate a.xml b.xml').stderr.split('\n')[0]).toBe(
      'hint: the samples have <id> and <due> in different orders, so these are one list of choices. ' +
        "If their order doesn't matter, --unordered makes them plain fields",
    );
    expect(run('generate c.xml').stderr).not.toContain('hint');
    expect(run('generate a.xml b.xml --unordered --name Order.id=number')).toEqual({
      status: 0,
      stdout: expect.stringMatching(/number!: number;\n.* due!: string;/),
      stderr: `Wrote to standard output: 1 class. ${ADVICE}`,
    });
  });

  it('reads a sample that is larger than its heap', () => {
    const input = `<order>${`<note>${'x'.repeat(10_000)}</note>`.repeat(8000)}<end/></order>`;
    const args = ['--max-old-space-size=48', COMMAND, 'generate', '-'];
    const { status, stdout } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
    expect([status, stdout]).toEqual([0, expect.stringMatching(/note!: string\[];\n.* end!: string;/)]);
  });

  it('ends quietly when its reader has gone', async () => {
    const child = spawn(process.execPath, [COMMAND, 'generate', project().at('order.xsd')]);
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
    expect([status, stderr]).toEqual([0, `Wrote to standard output: 1 class. ${ADVICE}`]);
  });
});

describe('--out', () => {
  it('makes the file and its folder, and leaves a current one untouched', () => {
    const { at, run, read } = project();
    const line = 'generate order.xsd --out src/order.ts';
    expect(run(line)).toEqual({ status: 0, stdout: '', stderr: `Wrote src/order.ts: 1 class. ${ADVICE}` });
    expect([readdirSync(at('src')), read('src/order.ts')]).toEqual([['order.ts'], run('generate order.xsd').stdout]);
    utimesSync(at('src/order.ts'), 0, 0);
    expect(run(line).stderr).toBe(`src/order.ts is up to date: 1 class. ${ADVICE}`);
    expect(statSync(at('src/order.ts')).mtimeMs).toBe(0);
  });

  it('replaces its own module, also through a link', () => {
    const { at, run, read } = project({ 'other.xsd': declaring('other') });
    run('generate other.xsd --out real.ts');
    symlinkSync('real.ts', at('link.ts'));
    expect(run('generate order.xsd --out link.ts').status).toBe(0);
    expect([lstatSync(at('link.ts')).isSymbolicLink(), read('real.ts')]).toEqual([
      true,
      run('generate order.xsd').stdout,
    ]);
  });

  it.each(['mine.ts', 'order.xsd'])('never overwrites %s', (name) => {
    const { run, read } = project({ 'mine.ts': 'export {};\n// Generated by xml-codable\n' });
    const before = read(name);
    expect(run(`generate order.xsd --out ${name}`)).toEqual({
      status: 1,
      stdout: '',
      stderr: `error: ${name} was not written by the generator, so it is left as it is: remove it, or change --out\n`,
    });
    expect(read(name)).toBe(before);
  });

  it('refuses a folder that does not exist, and does not make it', () => {
    const { at, run } = project();
    const stderr = 'error: new/dir/ is a folder: --out names a file, such as new/dir/models.ts\n';
    expect([run('generate order.xsd -o new/dir/'), readdirSync(at())]).toEqual([
      { status: 1, stdout: '', stderr },
      ['order.xsd'],
    ]);
  });

  it('keeps the last module if an input is bad', () => {
    const { at, run, read } = project({ 'bad.xsd': declaring('bad', 'gone.xsd') });
    run('generate order.xsd --out order.ts');
    const before = [readdirSync(at()), read('order.ts')];
    expect(run('generate bad.xsd --out order.ts')).toEqual({
      status: 1,
      stdout: '',
      stderr:
        "error: bad.xsd:2: can't read gone.xsd: there is no such file. Name a local copy with --map gone.xsd=FILE\n",
    });
    expect([readdirSync(at()), read('order.ts')]).toEqual(before);
  });
});

describe('--check', () => {
  const CHECK = 'generate order.xsd --out order.ts --check';

  it('fails if the file is missing or out of date, and writes nothing', () => {
    const { at, run, read } = project();
    expect(run(CHECK)).toMatchObject({ status: 1, stderr: expect.stringContaining('order.ts does not exist') });
    expect(readdirSync(at())).toEqual(['order.xsd']);
    run('generate order.xsd --out order.ts');
    const before = read('order.ts');
    writeFileSync(at('order.xsd'), declaring('purchase'));
    expect(run(CHECK)).toMatchObject({ status: 1, stderr: expect.stringContaining('order.ts is out of date') });
    expect(read('order.ts')).toBe(before);
  });

  it("passes a current file, with Windows' line ends too", () => {
    const { at, run } = project();
    writeFileSync(at('order.ts'), run('generate order.xsd').stdout.replaceAll('\n', '\r\n'));
    expect(run(CHECK)).toEqual({ status: 0, stdout: '', stderr: `order.ts is up to date: 1 class. ${ADVICE}` });
  });
});
