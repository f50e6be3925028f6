import type { GenerateOptions } from '../options.js';
import { GenerateError, type Report } from '../report.js';
import type { Input, Loader, Reference, SourceFile } from '../sources.js';
import { isRemote } from './downloads.js';
import { nameOf, urlOf } from './files.js';
import { checkSample, kindOf, rootOf } from './kinds.js';
import { inFile, parse } from './parse.js';
import { type Resource, Resources } from './resources.js';
import { StandIns } from './stand-ins.js';
import { Unreadable } from './unreadable.js';

const NO_DTD = 'a DTD is not read: convert it to XML Schema, or give sample documents';

export async function createLoader(options: GenerateOptions, report: Report): Promise<Loader> {
  return new FileLoader(await StandIns.from(options, report), options.fetch ?? false, report);
}

class FileLoader implements Loader {
  private readonly resources = new Resources();
  private readonly files = new Map<string, SourceFile>();
  private readonly inputSchemas: SourceFile[] = [];
  /** The URL that a file stands in for. What it refers to may be mapped under that URL too. */
  private readonly originals = new Map<SourceFile, URL>();

  constructor(
    private readonly standIns: StandIns,
    private readonly mayFetch: boolean,
    private readonly report: Report,
  ) {}

  async input(pathOrURL: string): Promise<Input> {
    const given = urlOf(pathOrURL);
    const standIn = given.protocol === 'file:' ? undefined : await this.standIns.forLocation([nameOf(given)]);
    const url = standIn ?? given;
    const name = pathOrURL === '-' ? 'standard input' : given.protocol === 'file:' ? pathOrURL : nameOf(url);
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
      const shown = URL.canParse(location) && isRemote(new URL(location)) ? nameOf(new URL(location)) : location;
      const problem = `can't read ${shown}: ${cause.message}. Name a local copy with --map ${quoted(`${shown}=FILE`)}`;
      throw new GenerateError(problem, place, { cause });
    }
  }

  private async byLocation(location: string, { from, namespace }: Reference): Promise<SourceFile> {
    const [url, original] = [from.url, this.originals.get(from)].map((base) =>
      base && URL.canParse(location, base) ? new URL(location, base) : undefined,
    );
    const spellings = [location, ...[url, original].flatMap((each) => (each ? [each.href] : []))];
    const standIn = await this.standIns.forLocation(spellings, namespace);
    if (standIn) return this.open(standIn, from, original ?? url).catch(rethrowAbout(standIn));
    if (!url) throw new Unreadable('it is not a URL');
    if (url.protocol === 'file:' && isRemote(new URL(from.url))) {
      throw new Unreadable("a fetched file can't refer to a local one");
    }
    // On Windows, a file URL with a host is a share on the network.
    if (url.protocol === 'file:' && url.host !== new URL(from.url).host) throw new Unreadable('it is on another host');
    return this.open(url, from, original);
  }

  private async byNamespace({ namespace, from, place }: Reference): Promise<SourceFile | undefined> {
    const standIn = namespace ? await this.standIns.forNamespace(namespace) : undefined;
    try {
      return standIn && (await this.open(standIn, from, undefined));
    } catch (cause) {
      if (!(cause instanceof Unreadable)) throw cause;
      const problem = `can't read ${nameOf(standIn!)}, which stands in for ${namespace}: ${cause.message}`;
      throw new GenerateError(`${problem}. Correct the --map or the catalog`, place, { cause });
    }
  }

  private async open(url: URL, from: SourceFile, original: URL | undefined): Promise<SourceFile> {
    if (isRemote(url) && !this.mayFetch && !isRemote(new URL(from.url))) {
      throw new Unreadable('the network is used only with --fetch');
    }
    const name = nameOf(url);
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
    const known = this.files.get(resource.identity);
    if (known) return known;
    const root = await parse(resource.open(), name, resource.encoding);
    // Another reference to it may have been followed meanwhile.
    const file = this.files.get(resource.identity) ?? { url: resource.url.href, name, root };
    this.files.set(resource.identity, file);
    if (original) this.originals.set(file, original);
    return file;
  }
}

/** For a reference that the generator can do without. */
export function followIfReadable(loader: Loader, reference: Reference): Promise<SourceFile | undefined> {
  return loader.follow(reference).catch((error: unknown) => {
    if (error instanceof GenerateError) return undefined;
    throw error;
  });
}

function rethrowAbout(standIn: URL): (cause: unknown) => never {
  return (cause) => {
    if (!(cause instanceof Unreadable)) throw cause;
    throw new Unreadable(`it is mapped to ${nameOf(standIn)}, and ${cause.message}`, { cause });
  };
}

/** For a shell. */
function quoted(argument: string): string {
  return /^[\w./:=@+-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", `'\\''`)}'`;
}
