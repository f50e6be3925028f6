// The site's pages are the repository's own Markdown files, whose links are written to work in a checkout.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DefaultTheme, MarkdownRenderer, Plugin } from 'vitepress';

const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** Where the pages are gathered: inside the site, so that what they import is found among the site's packages. */
export const PAGES = join(checkout, 'site/.pages');

const filesIn = (folder: string): string[] =>
  readdirSync(join(checkout, folder), { recursive: true, encoding: 'utf8' }).map((path) =>
    posix.join(folder, path.replaceAll(sep, '/')),
  );

const FILES = [
  'README.md',
  'site/playground.md',
  'site/playground.png',
  ...['docs', 'samples', 'site/api'].flatMap(filesIn),
].filter((file) => /\.(md|png|svg)$/.test(file));

/** Where a file of the repository lies in the site. */
const routeOf = (file: string): string => file.replace(/^site\//, '').replace(/README\.md$/, 'index.md');

/** Gathers the pages. The plugin keeps them current while the development server runs. */
export function gatherPages(): Plugin {
  const copy = (file: string): void => cpSync(join(checkout, file), join(PAGES, routeOf(file)));
  rmSync(PAGES, { recursive: true, force: true });
  FILES.forEach(copy);
  return {
    name: 'gather-pages',
    configureServer({ watcher }) {
      const originals = new Map(FILES.map((file) => [join(checkout, file), file]));
      watcher.add([...originals.keys()]).on('change', (path) => originals.has(path) && copy(originals.get(path)!));
    },
  };
}

/**
 * Points each relative link at its page of the site. A link to any other file, such as a sample's source, becomes plain
 * text, since the site does not hold that file. A link to a missing file stays, and fails the build.
 */
export function repositoryLinks(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push('repository-links', ({ tokens, env }) => {
    const route = relative(PAGES, env.path ?? '').replaceAll(sep, '/');
    const folder = posix.dirname(FILES.find((file) => routeOf(file) === route) ?? route);
    const inline = tokens.flatMap((token) => token.children ?? []);
    for (const [index, token] of inline.entries()) {
      const attribute = token.type === 'image' ? 'src' : 'href';
      const address = token.attrGet(attribute);
      if (!address || /^([a-z]+:|[#/])/.test(address)) continue;
      const [path, hash] = address.split('#');
      const target = posix.join(folder, path);
      if (FILES.includes(target) || !existsSync(join(checkout, target)) || token.type === 'image') {
        token.attrSet(attribute, `/${routeOf(target)}${hash ? `#${hash}` : ''}`);
      } else {
        const close = inline.find(({ type }, later) => later > index && type === 'link_close')!;
        Object.assign(token, { type: 'span_open', tag: 'span', attrs: [['title', `${target}, in the repository`]] });
        Object.assign(close, { type: 'span_close', tag: 'span' });
      }
    }
  });
}

/** The sidebar follows the tables under "Manual" in the README, so that there is one list of pages to keep. */
export function manualSidebar(): DefaultTheme.SidebarItem[] {
  const [, manual] = readFileSync(join(checkout, 'README.md'), 'utf8').split(/^## Manual\r?$/m);
  return manual
    .split(/\r?\n\r?\n/)
    .filter((block) => block.startsWith('|'))
    .map((table) => ({
      text: table.split('|')[1].trim(),
      items: [...table.matchAll(/^\| \[(.+?)\]\((.+?)\)/gm)].map(([, text, file]) => ({
        text,
        link: `/${routeOf(file).replace(/(index)?\.md$/, '')}`,
      })),
    }));
}
