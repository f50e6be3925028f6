// Installs the site's own tools if need be, and the built package among them, where a user's project would have it.
import { spawnSync } from 'node:child_process';
import { cpSync, rmSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts', { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

rmSync('node_modules/xml-codable', { recursive: true, force: true });
for (const path of ['package.json', 'dist']) {
  cpSync(`../${path}`, `node_modules/xml-codable/${path}`, { recursive: true });
}
