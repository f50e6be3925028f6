import type { Report } from '../report.js';
import type { Services } from '../services.js';
import type { Loader, SourceFile } from '../sources.js';
import { dropInnerReferences, encodingImport } from './built-in-schemas.js';
import { elementsOf, planClients } from './clients.js';
import { Definitions } from './definitions.js';
import { loadClient } from './description.js';
import { Messages } from './messages.js';
import { writeClient } from './write.js';

/** Reads WSDL 1.1: its schemas now, and its operations once those are resolved. `wanted` keeps only some operations. */
export async function readServices(
  files: readonly SourceFile[],
  loader: Loader,
  report: Report,
  wanted: readonly string[] = [],
): Promise<Services> {
  const definitions = new Definitions(report);
  for (const file of files) await definitions.load(file, loader);
  await dropInnerReferences(definitions.schemas, loader);
  return {
    schemas: [...definitions.schemas, encodingImport()],
    bind(schema, globals, renames) {
      const messages = new Messages(schema, globals, report);
      const clients = planClients({ definitions, messages, report, renames, wanted });
      return {
        elements: elementsOf(clients),
        reservedNames: ['soap', 'Init', 'Promise', ...clients.flatMap(({ name, usualName }) => [name, usualName])],
        callable: clients.flatMap(({ name, methods }) => (methods.length > 0 ? name : [])),
        write: (module) => clients.map((client) => writeClient(client, module)),
        load: (module) => Object.fromEntries(clients.map((client) => [client.name, loadClient(client, module)])),
      };
    },
  };
}
