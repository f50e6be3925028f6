// Reads the files that the user drops or opens, and hands one back.
import type { Source } from './protocol.js';

/** A file, and its path inside the folder that was dropped. */
export type Picked = readonly [name: string, file: File];

export const picked = (files: FileList | null): Picked[] => [...(files ?? [])].map((file) => [file.name, file]);

/** Of a folder, the schemas and WSDLs at any depth. They keep their paths, by which they import each other. */
export async function dropped(transfer: DataTransfer): Promise<Picked[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return picked(transfer.files);
  return (await Promise.all(entries.map(filesIn))).flat().sort(([a], [b]) => (a < b ? -1 : 1));
}

async function filesIn(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile) {
    if (!/\.(xsd|wsdl)$/i.test(entry.name)) return [];
    return [
      [entry.fullPath.slice(1), await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends))],
    ];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Picked[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return found;
    found.push(...(await Promise.all(batch.map(filesIn))).flat());
  }
}

/** `File.text` would read every file as UTF-8, and hide the bytes that are not. */
export async function read([name, file]: Picked): Promise<Source> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = encodingOf(bytes);
  try {
    return { name, text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch (cause) {
    throw new Error(`${name} can't be read as text in ${encoding}.`, { cause });
  }
}

function encodingOf(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  if (/^(\xff\xfe|<\0)/.test(head)) return 'UTF-16LE';
  if (/^(\xfe\xff|\0<)/.test(head)) return 'UTF-16BE';
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1];
  // A declaration that could be read in single bytes is not in UTF-16, whatever it says.
  return declared && !/^utf-?16/i.test(declared) ? declared : 'UTF-8';
}

export function download({ name, text }: Source): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
