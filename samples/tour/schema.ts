import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { XMLDecoder } from 'xml-codable';
import { generate, loadModels } from 'xml-codable/generate';

const pathTo = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Shows a schema, the module that it becomes, and a valid and a flawed document read through its model. */
export async function showGenerator(): Promise<void> {
  const schema = pathTo('../recipe.xsd');
  console.log(`# recipe.xsd\n\n${await readFile(schema, 'utf8')}`);
  const { source } = await generate([schema]);
  console.log(`# xml-codable generate recipe.xsd\n\n${source}`);

  // Your own project would keep that module, by `--out`, and import it with its types.
  const { Recipe } = await loadModels([schema]);
  const decoder = new XMLDecoder({ strict: true });
  console.log('# recipe.xml, decoded with that model\n');
  console.dir(decoder.decode(Recipe, await readFile(pathTo('../recipe.xml'))), { depth: null });

  const flawed = await readFile(pathTo('../flawed-recipe.xml'), 'utf8');
  const { errors = [], partial } = decoder.safeDecode(Recipe, flawed);
  console.log(`\n# flawed-recipe.xml\n\n${flawed}\n# What is wrong with it\n`);
  for (const { line, column, problem } of errors) console.log(`flawed-recipe.xml:${line}:${column}: ${problem}`);
  console.log('\n# What was still read\n');
  console.dir(partial, { depth: null });
}
