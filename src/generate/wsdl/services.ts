import type { Report } from '../report.js';
import type { Services } from '../services.js';
import type { Loader, SourceFile } from '../sources.js';
import { dropInnerReferences, encodingImport } from './built-in-schemas.js';
import { planClients } from './clients.js';
import { Definitions } from './definitions.js';
import { Messages } from './messages.js';
import { nameClients, writeClient } from './write.js';

/** Reads WSDL 1.1: its schemas now, and its operations once those are resolved. */
export async function readServices(files: readonly SourceFile[], loader: Loader, report: Report): Promise<Services> {
  const definitions = new Definitions();
  for (const file of files) await definitions.load(file, loader);
  await dropInnerReferences(definitions.schemas, loader);
  return {
    schemas: [...definitions.schemas, encodingImport()],
    bind(globals) {
      const messages = new Messages(globals, report);
      const clients = nameClients(planClients(definitions, messages, report));
      return {
        elements: [...messages.elements],
        reservedNames: ['soap', 'Init', 'Promise', ...clients.keys()],
        callable: [...clients].flatMap(([name, { methods }]) => (methods.length > 0 ? name : [])),
        write: (module) => Array.from(clients, ([name, client]) => writeClient(name, client, module)),
      };
    },
  };
}
