import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type CodableType, XMLDecoder } from 'xml-codable';
import { generate } from 'xml-codable/generate';

const pathTo = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Shows a schema, the module that it becomes, and a document read through that module. */
export async function showGenerator(): Promise<void> {
  const schema = pathTo('../recipe.xsd');
  console.log(`# recipe.xsd\n\n${await readFile(schema, 'utf8')}`);
  const { source } = await generate([schema]);
  console.log(`# xml-codable generate recipe.xsd\n\n${source}`);

  const { Recipe } = await load(source);
  console.log('# recipe.xml, decoded with that model\n');
  console.dir(new XMLDecoder().decode(Recipe, await readFile(pathTo('../recipe.xml'))), { depth: null });
}

/** Your own project would keep the module, by `--out`, and import it as any other. */
async function load(source: string): Promise<{ Recipe: CodableType }> {
  // Inside the package, where its imports resolve.
  const folder = await mkdtemp(pathTo('../../.build-'));
  try {
    const file = join(folder, 'recipe.ts');
    await writeFile(file, source);
    return await import(pathToFileURL(file).href);
  } finally {
    await rm(folder, { recursive: true });
  }
}
