// Finds the inputs, and the files that they refer to.

import type { Element } from '../../index.js';
import { WSDL, XML, XS } from '../components.js';
import { type GenerateInput, type GenerateOptions, nameOf } from '../options.js';
import { GenerateError, type Report, Unreadable } from '../report.js';
import type { Input, Loader, Reference, SourceFile } from '../sources.js';
import { isRemote } from './downloads.js';
import { FileSystem } from './files.js';
import { checkSample, kindOf, rootOf } from './kinds.js';
import { inFile, parse } from './parse.js';
import { type Resource, Resources } from './resources.js';
import { StandIns } from './stand-ins.js';

const NO_DTD = 'a DTD is not read: convert it to XML Schema, or give sample documents';

export async function createLoader(
  inputs: readonly GenerateInput[],
  options: GenerateOptions,
  report: Report,
): Promise<Loader> {
  const files = await FileSystem.open();
  return new FileLoader(inputs, files, await StandIns.from(options, files, report), options.fetch ?? false, report);
}

class FileLoader implements Loader {
  private readonly resources: Resources;
  private readonly parsed = new Map<string, SourceFile>();
  private readonly inputSchemas: SourceFile[] = [];
  /** The URL that a file stands in for. What it refers to may be mapped under that URL too. */
  private readonly originals = new Map<SourceFile, URL>();
  private readonly inputURLs = new Set<string>();
  /** The URLs of the inputs that were given as text. */
  private readonly texts = new Set<string>();

  constructor(
    inputs: readonly GenerateInput[],
    private readonly files: FileSystem,
    private readonly standIns: StandIns,
    private readonly mayFetch: boolean,
    private readonly report: Report,
  ) {
    this.resources = new Resources(files);
    for (const input of inputs) {
      const url = files.urlOf(nameOf(input));
      this.inputURLs.add(url.href);
      if (typeof input === 'string') continue;
      if (this.texts.has(url.href)) throw new GenerateError('two inputs have this name', { file: input.name });
      this.texts.add(url.href);
      this.resources.addText(url, input.text);
    }
  }

  async input(pathOrURL: string): Promise<Input> {
    const { files } = this;
    const given = files.urlOf(pathOrURL);
    const isLocal = given.protocol === 'file:' || this.texts.has(given.href);
    const standIn = isLocal ? undefined : await this.standIns.forLocation([files.nameOf(given)]);
    const url = standIn ?? given;
    const name = pathOrURL === '-' ? 'standard input' : isLocal ? pathOrURL : files.nameOf(url);
    try {
      this.report.progress({ stage: 'load', file: name });
      const resource = await this.resources.get(url, true);
      if (/\.dtd$/i.test(name)) throw new GenerateError(NO_DTD, { file: name });
      const root = await rootOf(resource.open(), resource.encoding);
      const kind = kindOf(root);
      if (kind === 'sample') {
        checkSample(root, name, this.report);
        return { kind, sample: { name, encoding: resource.encoding, open: resource.open } };
      }
      const file = await this.read(resource, name, standIn && given);
      if (kind === 'schema') this.inputSchemas.push(file);
      return { kind, file };
    } catch (thrown) {
      throw inFile(thrown, name);
    }
  }

  async follow(reference: Reference): Promise<SourceFile | undefined> {
    const { namespace, place } = reference;
    const location = reference.location?.trim();
    if (!location) return this.byNamespace(reference);
    try {
      return await this.byLocation(location, reference);
    } catch (cause) {
      if (!(cause instanceof Unreadable)) throw cause;
      // An import's location is only a hint (XML Schema Part 1, section 4.2.3).
      const given = this.inputSchemas.find(
        (file) => file !== reference.from && file.root.getAttribute('targetNamespace') === namespace,
      );
      const other = given ?? (await this.byNamespace(reference));
      if (other) return other;
      const isURL = URL.canParse(location) && isRemote(new URL(location));
      const shown = isURL ? this.files.nameOf(new URL(location)) : location;
      const remedy = this.texts.has(reference.from.url)
        ? 'Add it to the inputs, under that name'
        : `Name a local copy with --map ${quoted(`${shown}=FILE`)}`;
      throw new GenerateError(`can't read ${shown}: ${cause.message}. ${remedy}`, place, { cause });
    }
  }

  private async byLocation(location: string, { from, namespace }: Reference): Promise<SourceFile> {
    const [url, original] = [from.url, this.originals.get(from)].map((base) =>
      base && URL.canParse(location, base) ? new URL(location, base) : undefined,
    );
    const spellings = [location, ...[url, original].flatMap((each) => (each ? [each.href] : []))];
    const standIn = await this.standIns.forLocation(spellings, namespace);
    if (standIn) return this.open(standIn, from, original ?? url).catch(rethrowAbout(this.files.nameOf(standIn)));
    if (!url) throw new Unreadable('it is not a URL');
    if (this.texts.has(from.url)) return this.open(this.seenFromText(url), from, original);
    if (url.protocol === 'file:' && isRemote(new URL(from.url))) {
      throw new Unreadable("a fetched file can't refer to a local one");
    }
    // On Windows, a file URL with a host is a share on the network.
    if (url.protocol === 'file:' && url.host !== new URL(from.url).host) throw new Unreadable('it is on another host');
    return this.open(url, from, original);
  }

  /**
   * A text may be an upload, so it can't make us read a local file that is no input. Uploads have lost their folders,
   * so `../common/types.xsd` also finds the only text whose name ends in `types.xsd`.
   */
  private seenFromText(url: URL): URL {
    if (this.inputURLs.has(url.href) || (isRemote(url) && this.mayFetch)) return url;
    const lastPart = (href: string): string => href.slice(href.lastIndexOf('/'));
    const namesakes = [...this.texts].filter((href) => lastPart(href) === lastPart(url.href));
    if (namesakes.length === 1) return new URL(namesakes[0]);
    if (isRemote(url)) return url;
    throw new Unreadable('an input that is given as text can refer only to other inputs');
  }

  private async byNamespace({ namespace, from, place }: Reference): Promise<SourceFile | undefined> {
    const standIn = namespace ? await this.standIns.forNamespace(namespace) : undefined;
    try {
      return standIn && (await this.open(standIn, from, undefined));
    } catch (cause) {
      if (!(cause instanceof Unreadable)) throw cause;
      const problem = `can't read ${this.files.nameOf(standIn!)}, which stands in for ${namespace}: ${cause.message}`;
      throw new GenerateError(`${problem}. Correct the --map or the catalog`, place, { cause });
    }
  }

  private async open(url: URL, from: SourceFile, original: URL | undefined): Promise<SourceFile> {
    const isFromNetwork = isRemote(new URL(from.url)) && !this.texts.has(from.url);
    if (isRemote(url) && !this.mayFetch && !isFromNetwork && !this.texts.has(url.href)) {
      throw new Unreadable('the network is used only with --fetch');
    }
    const name = this.files.nameOf(url);
    this.report.progress({ stage: 'load', file: name });
    const resource = await this.resources.get(url, false);
    const file = await this.read(resource, name, original).catch((cause: unknown) => {
      throw cause instanceof GenerateError ? new Unreadable(cause.message.split('\n')[0], { cause }) : cause;
    });
    const { tagName, namespaceURI } = file.root;
    if (kindOf({ name: tagName, namespace: namespaceURI }) !== 'sample') return file;
    throw new Unreadable(`it is no XML Schema or WSDL, but <${tagName}> in ${namespaceURI || 'no namespace'}`);
  }

  private async read(resource: Resource, name: string, original: URL | undefined): Promise<SourceFile> {
    const known = this.parsed.get(resource.identity);
    if (known) return known;
    const root = await parse(resource.open(), name, resource.encoding);
    applyBases(root, '');
    // Another reference to it may have been followed meanwhile.
    const file = this.parsed.get(resource.identity) ?? { url: resource.url.href, name, root };
    this.parsed.set(resource.identity, file);
    if (original) this.originals.set(file, original);
    return file;
  }
}

/** Puts `xml:base` into the locations that it governs: under `sub/`, `a.xsd` becomes `sub/a.xsd`. */
function applyBases(element: Element, outerBase: string): void {
  const base = joined(outerBase, element.getAttributeNS(XML, 'base') ?? '');
  const attribute = element.namespaceURI === WSDL ? 'location' : 'schemaLocation';
  const location = element.getAttribute(attribute)?.trim();
  if (base && location && !location.startsWith('#')) element.setAttribute(attribute, joined(base, location));
  if (![XS, WSDL].includes(element.namespaceURI!) || !/^(schema|definitions|types)$/.test(element.localName!)) return;
  for (const child of element.children) applyBases(child, base);
}

/** The base may itself be relative, which `URL` does not allow. */
function joined(base: string, reference: string): string {
  if (URL.canParse(reference, base)) return new URL(reference, base).href;
  if (URL.canParse(reference) || reference.startsWith('/')) return reference;
  return reference ? base.replace(/[^/]*$/, '') + reference : base;
}

/** For a reference that the generator can do without. */
export function followIfReadable(loader: Loader, reference: Reference): Promise<SourceFile | undefined> {
  return loader.follow(reference).catch((error: unknown) => {
    if (error instanceof GenerateError) return undefined;
    throw error;
  });
}

function rethrowAbout(standIn: string): (cause: unknown) => never {
  return (cause) => {
    if (!(cause instanceof Unreadable)) throw cause;
    throw new Unreadable(`it is mapped to ${standIn}, and ${cause.message}`, { cause });
  };
}

/** For a shell. */
function quoted(argument: string): string {
  return /^[\w./:=@+-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", `'\\''`)}'`;
}
