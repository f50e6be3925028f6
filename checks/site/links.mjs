import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { fileAt } from './server.mjs';

const ORIGIN = 'http://site';

/**
 * What is wrong with the addresses in a built site: a link to a missing file or anchor, or anything that would be loaded
 * from another host. VitePress finds only the links to missing pages.
 */
export function badAddresses(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.html'));
  const pages = new Map(
    paths.map((path) => [fileAt(folder, path), parseHTML(readFileSync(fileAt(folder, path), 'utf8')).document]),
  );
  const ids = new Map(
    [...pages].map(([file, page]) => [file, new Set([...page.querySelectorAll('[id]')].map(({ id }) => id))]),
  );

  function faultOf(element, url) {
    if (url.protocol === 'data:') return undefined;
    if (url.origin !== ORIGIN) return element.localName === 'a' ? undefined : 'is on another host';
    const file = fileAt(folder, url.pathname);
    if (!existsSync(file)) return 'is missing';
    if (url.hash && !ids.get(file)?.has(decodeURIComponent(url.hash.slice(1)))) return 'has no such anchor';
    return undefined;
  }

  return paths.flatMap((path) =>
    [...pages.get(fileAt(folder, path)).querySelectorAll('[href], [src]')].flatMap((element) => {
      const address = element.getAttribute('href') ?? element.getAttribute('src');
      const fault = faultOf(element, new URL(address, `${ORIGIN}/${path}`));
      return fault ? `${path}: ${address} ${fault}` : [];
    }),
  );
}
