import { strFromU8, type UnzipFileFilter, type Unzipped, unzipSync } from 'fflate';
import { WorkbookError } from '../error.js';
import { comparableName } from './part-names.js';
import { whyNotZip } from './wrong-format.js';

/** A zip file whose entries are found by part name, and inflated only when they are asked for. */
export class Archive {
  readonly #bytes: Uint8Array;
  readonly #entries = new Map<string, string>();

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    try {
      this.#unzip(({ name }) => {
        this.#entries.set(comparableName(name), name);
        return false;
      });
    } catch (cause) {
      throw new WorkbookError(whyNotZip(bytes), { cause });
    }
  }

  has(part: string): boolean {
    return this.#entries.has(comparableName(part));
  }

  read(part: string): Uint8Array {
    const entry = this.#entries.get(comparableName(part));
    if (entry === undefined) throw new WorkbookError(`the part ${part} is missing`);
    try {
      return this.#unzip(({ name }) => name === entry)[entry];
    } catch (cause) {
      throw new WorkbookError(`the part ${part} is damaged and can't be unzipped`, { cause });
    }
  }

  #unzip(filter: UnzipFileFilter): Unzipped {
    // Many zip writers use UTF-8 for names without setting the flag that says so.
    return unzipSync(this.#bytes, { filter, filenameDecoder: (name) => strFromU8(name) });
  }
}
