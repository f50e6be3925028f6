import type { ServerResponse } from 'node:http';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { generate } from 'xml-codable/generate';
import { folderWith, serverWith } from './places.js';
import { classesOf, declaring } from './schemas.js';

const redirect = (location: string) => (response: ServerResponse) => response.writeHead(302, { location }).end();

describe('the network', () => {
  it('serves an input that is a URL and what it refers to, each once, relative to where a redirect ends', async () => {
    const { origin, requests } = await serverWith({
      '/latest': redirect('/v2/a.xsd'),
      '/v2/a.xsd': declaring('a', 'b?xsd=1', 'b?xsd=1#top'),
      '/v2/b?xsd=1': declaring('b', 'a.xsd'),
    });
    expect(await classesOf(`${origin}/latest`)).toEqual(['A', 'B']);
    expect(requests).toEqual(['/latest', '/v2/a.xsd', '/v2/b?xsd=1']);
  });

  it('serves a sample, in the charset that its server names', async () => {
    const { origin, requests } = await serverWith({
      '/feed': (response) =>
        response
          .writeHead(200, { 'content-type': 'text/xml; charset="ISO-8859-1"' })
          .end(Buffer.from('<menu>café</menu>', 'latin1')),
    });
    expect([await classesOf(`${origin}/feed`), requests]).toEqual([['Menu'], ['/feed']]);
  });

  it('serves a local schema only under fetch, even beside an input that is a URL', async () => {
    const { origin, requests } = await serverWith({ '/b.xsd': declaring('b'), '/c.xsd': declaring('c') });
    const path = folderWith({ 'a.xsd': declaring('a', `${origin}/b.xsd`) })('a.xsd');
    await expect(generate([`${origin}/c.xsd`, path])).rejects.toThrow(
      `${path}:2: can't read ${origin}/b.xsd: the network is used only with --fetch. Name a local copy with --map ${origin}/b.xsd=FILE`,
    );
    expect(requests).toEqual(['/c.xsd']);
    expect(await classesOf(path, { fetch: true })).toEqual(['A', 'B']);
  });

  it('gets a password only at its own origin, and no message or module shows it', async () => {
    const seen: unknown[] = [];
    const noting = (body: string) => (response, request) => {
      seen.push(request.headers.authorization);
      response.end(body);
    };
    const other = await serverWith({ '/c.xsd': noting(declaring('c')) });
    const { origin } = await serverWith({
      '/a.xsd': noting(declaring('a', 'b.xsd', 'moved')),
      '/b.xsd': noting(declaring('b')),
      '/moved': redirect(`${other.origin}/c.xsd`),
    });
    const withPassword = origin.replace('//', '//me:s%40cret@');
    expect((await generate([`${withPassword}/a.xsd`])).source).not.toContain('cret');
    expect(seen).toEqual([`Basic ${btoa('me:s@cret')}`, `Basic ${btoa('me:s@cret')}`, undefined]);
    await expect(generate([`${withPassword}/gone`])).rejects.toMatchObject({
      message: `${origin}/gone: can't be read: the server answered 404 Not Found`,
    });
  });
});

describe('a fetched schema', () => {
  it("can't refer to a local file, nor redirect to one", async () => {
    const path = folderWith({ 'b.xsd': declaring('b') })('b.xsd');
    const local = pathToFileURL(path).href;
    const { origin } = await serverWith({
      '/a.xsd': declaring('a', local),
      '/c.xsd': declaring('c', 'moved'),
      '/moved': redirect(local),
    });
    await expect(generate([path, `${origin}/a.xsd`], { fetch: true })).rejects.toThrow(
      `${origin}/a.xsd:2: can't read ${local}: a fetched file can't refer to a local one`,
    );
    await expect(generate([`${origin}/c.xsd`])).rejects.toThrow(`it redirects to ${local}, and only HTTP and HTTPS`);
  });

  it('gets a local file that the user maps', async () => {
    const { origin } = await serverWith({ '/a.xsd': declaring('a', 'b.xsd') });
    const map = { [`${origin}/b.xsd`]: folderWith({ 'b.xsd': declaring('b') })('b.xsd') };
    expect(await classesOf(`${origin}/a.xsd`, { map })).toEqual(['A', 'B']);
  });
});

describe('fetching gives up', () => {
  it('on a body that never ends', async () => {
    const clock = new AbortController();
    const timeout = vi.spyOn(AbortSignal, 'timeout').mockReturnValue(clock.signal);
    onTestFinished(() => timeout.mockRestore());
    const { origin } = await serverWith({ '*': (response) => response.write('<a>', () => clock.abort()) });
    await expect(generate([origin])).rejects.toThrow('it did not arrive in 30 s');
    expect(timeout.mock.calls).toEqual([[30_000]]);
  });

  it('on a cut connection', async () => {
    const { origin } = await serverWith({ '*': (response) => response.write('<a>', () => response.destroy()) });
    await expect(generate([origin])).rejects.toThrow(`${origin}/: can't be read: other side closed`);
  });

  it('on a large file, however well it is compressed', async () => {
    const body = gzipSync(Buffer.alloc(51_000_000, ' '), { level: 1 });
    const { origin } = await serverWith({
      '*': (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(body),
    });
    await expect(generate([origin])).rejects.toThrow('it is larger than 50 MB');
  });

  it('on redirects in a circle', async () => {
    const { origin } = await serverWith({ '*': redirect('/') });
    await expect(generate([origin])).rejects.toThrow('it redirects more than 10 times');
  });

  it('on schemas without end', { timeout: 120_000 }, async () => {
    const { origin, requests } = await serverWith({
      '*': (response) => response.end(declaring(`e${requests.length}`, `/${requests.length}`)),
    });
    await expect(generate([origin])).rejects.toThrow('at most 1000 files are fetched');
    expect(requests).toHaveLength(1000);
  });
});
