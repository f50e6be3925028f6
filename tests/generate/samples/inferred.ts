import { expect } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { generate } from 'xml-codable/generate';
import { readEvents } from 'xml-codable/query';
import { folderWith } from '../load/places.js';
import { run } from '../xsd/modules.js';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** What a document says: its elements, attributes and texts, without its prefixes, comments and indentation. */
function contentOf(xml: string) {
  const content: unknown[] = [];
  const scopes: Record<string, string>[] = [{}];
  const expand = (name: string, scope) => name.replace(/^(?:(\w+):)?/, (_, prefix = '') => `{${scope[prefix] ?? ''}}`);
  for (const event of readEvents(xml)) {
    if (event.kind === 'start') {
      const entries = Object.entries(event.attributes);
      const declared = entries.filter(([name]) => /^xmlns(:|$)/.test(name));
      const scope = { ...scopes.at(-1), ...Object.fromEntries(declared.map(([name, uri]) => [name.slice(6), uri])) };
      scopes.push(scope);
      const attributes = entries
        .filter((entry) => !declared.includes(entry))
        // `null` has no subtype.
        .filter(([name]) => !(name === 'xsi:type' && 'xsi:nil' in event.attributes))
        .map(([name, value]) => [
          name.includes(':') ? expand(name, scope) : name,
          name.endsWith(':type') ? expand(value, scope) : [value, /^\w+:/.test(value) && expand(value, scope)],
        ]);
      content.push([event.namespace, event.name.replace(/.*:/, ''), attributes.sort()]);
    } else if (event.kind === 'end') {
      scopes.pop();
      content.push(null);
    } else if (event.kind === 'text' || event.kind === 'cdata') {
      content.push((typeof content.at(-1) === 'string' ? content.pop() : '') + event.text);
    }
  }
  return content.filter((item) => typeof item !== 'string' || !/^\n *$/.test(item));
}

/** Infers a model from the samples, and checks that it reads all of each and writes it back. */
export async function inferred(...samples: string[]) {
  const at = folderWith(Object.fromEntries(samples.map((xml, index) => [`${index}.xml`, xml])));
  const { source, warnings } = await generate(samples.map((_, index) => at(`${index}.xml`)));
  const exports = run(source);
  const roots = samples.map((xml) => new XMLDecoder({ unknownKeys: 'throw' }).decode(exports.AnyRoot, xml));
  const written = roots.map((root) => new XMLEncoder().encode(root, { type: exports.AnyRoot }));
  expect(written.map(contentOf)).toEqual(samples.map(contentOf));
  expect(warnings).toEqual([]);
  return { source, exports, written, values: roots.map((root) => Object(root).value), classes: classesIn(source) };
}

/** Each class with its fields as TypeScript declares them, less those that every root has. */
function classesIn(source: string) {
  const classes = source.matchAll(/^export (?:abstract )?class (.+?) \{(\}|[^]*?^\})/gm);
  const fieldsIn = (body: string) =>
    [...body.matchAll(/(\S+[!?]: .+);$/gm)].map(([, field]) => field).filter((field) => !/chemaLocation/.test(field));
  return Object.fromEntries([...classes].map(([, name, body]) => [name, fieldsIn(body).join('; ')]));
}
