import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = fileURLToPath(new URL('..', import.meta.url));

const read = (file) => JSON.parse(readFileSync(join(checkout, file), 'utf8'));
const { packages } = read('package-lock.json');

/** What users can import: 'xml-codable', 'xml-codable/query' and so on. */
export const ENTRIES = Object.keys(read('package.json').exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => `xml-codable${path.slice(1)}`);

// npm hands its scripts the checkout's settings and tools. A user's project has neither.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_local/.test(name)));
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.startsWith(checkout))
  .join(':');
Object.assign(env, { NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' });
delete env.FORCE_COLOR;

/** A user's project in a temporary folder outside the checkout, removed when the check ends. */
export class Consumer {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'xml-codable-')));

  constructor() {
    process.on('exit', () => rmSync(this.folder, { recursive: true, force: true }));
    this.write('package.json', { private: true, type: 'module' });
  }

  /** Installs what `npm pack` makes, and the named packages at the checkout's locked versions. Returns the tarball. */
  installPacked(...names) {
    const [{ filename }] = JSON.parse(this.run('npm', 'pack', checkout, '--json'));
    const locked = names.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
    this.run('npm', 'install', '--ignore-scripts', '--prefer-offline', '--no-audit', this.path(filename), ...locked);
    return this.path(filename);
  }

  path(...steps) {
    return join(this.folder, ...steps);
  }

  copy(source, destination = '.') {
    cpSync(source, this.path(destination), { recursive: true });
  }

  /** Writes text as it is, and anything else as JSON. */
  write(file, content) {
    mkdirSync(dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), typeof content === 'string' ? content : JSON.stringify(content));
  }

  /** Returns the command's standard output. If it fails, throws with all that it printed. */
  run(command, ...args) {
    return this.runIn('.', command, ...args);
  }

  runIn(folder, command, ...args) {
    const options = { cwd: this.path(folder), env, encoding: 'utf8', timeout: 300_000 };
    const { status, stdout, stderr, error } = spawnSync(command, args, options);
    if (status === 0) return stdout;
    throw new Error(`${command} ${args.join(' ')} failed\n${stdout ?? ''}${stderr ?? ''}${error?.message ?? ''}`);
  }
}
