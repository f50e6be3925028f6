import { slug } from 'github-slugger';
import { defineConfig } from 'vitepress';
import manifest from '../package.json';
import { ENTRIES } from '../scripts/entries.mjs';
import { gatherPages, manualSidebar, PAGES, repositoryLinks } from './pages.js';

/** The browser itself refuses any other host. VitePress needs its inline scripts, and CodeMirror its inline styles. */
const POLICY = "default-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; form-action 'none'";

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#0b7285"/><path d="m12 10-6 6 6 6m8-12 6 6-6 6" fill="none" stroke="#fff" stroke-width="3" stroke-linecap="round" stroke-linejoin="round"/></svg>`;
const icon = `data:image/svg+xml,${encodeURIComponent(ICON)}`;

const EDITOR = Object.keys(manifest.devDependencies).filter((name) => /^@(codemirror|lezer)\//.test(name));

export default defineConfig({
  title: 'xml-codable',
  description: 'Typed XML for TypeScript',
  srcDir: PAGES,
  outDir: 'dist',
  head: [
    ['meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }],
    ['link', { rel: 'icon', href: icon }],
  ],
  markdown: {
    // The pages are GitHub's Markdown: `{ key }` is text, and headings have the anchors that they have there.
    attrs: { disable: true },
    anchor: { slugify: slug },
    config(markdown) {
      repositoryLinks(markdown);
      markdown.renderer.rules.code_inline = (tokens, index) =>
        `<code v-pre>${markdown.utils.escapeHtml(tokens[index].content)}</code>`;
    },
  },
  themeConfig: {
    logo: icon,
    nav: [
      { text: 'Manual', link: '/docs/tutorial', activeMatch: '^/(docs|samples)/' },
      { text: 'API', link: `/${ENTRIES[0].page}`, activeMatch: '^/api/' },
      { text: 'Playground', link: '/playground' },
    ],
    sidebar: {
      '/api/': [{ text: 'API reference', items: ENTRIES.map(({ name, page }) => ({ text: name, link: `/${page}` })) }],
      '/': manualSidebar(),
    },
    outline: [2, 3],
    search: { provider: 'local', options: { detailedView: true } },
  },
  vite: {
    plugins: [gatherPages()],
    // The development server would find these only when the playground opens, and would miss a new build of the package.
    optimizeDeps: { include: [...ENTRIES.map(({ name }) => name), ...EDITOR, 'idb-keyval'], force: true },
    worker: { format: 'es' },
    build: { target: 'es2022', chunkSizeWarningLimit: 1500 },
  },
});
