import { readEvents } from '../../query/index.js';
import type { Schema } from '../components.js';
import { inFile } from '../load/parse.js';
import type { GenerateOptions } from '../options.js';
import type { Report } from '../report.js';
import type { Sample } from '../sources.js';
import { Declarations } from './declarations.js';
import { familiesOf } from './families.js';
import { mergeAlike, spreadMixedContent } from './merge-alike.js';
import { SampleReader } from './reader.js';

const PROGRESS_STEP = 2_000_000;
const MANY_NAMES = 500;

/** A narrow schema that all the samples fit. Unless it is `unordered`, each sample is written back as it was. */
export async function inferSchema(
  samples: readonly Sample[],
  { unordered = false, types = {} }: GenerateOptions,
  report: Report,
): Promise<Schema> {
  const reader = new SampleReader(Object.keys(types).length > 0);
  for (const sample of samples) await read(sample, reader, report);

  const seen = [...reader.uses.values()];
  const roots = seen.filter((use) => use.isRoot);
  spreadMixedContent(seen);
  mergeAlike(seen);
  const families = familiesOf(seen, unordered);
  const uses = seen.filter((use) => !use.mergedInto);
  for (const { name, place, shape } of uses) {
    if (shape.children.size <= MANY_NAMES) continue;
    const problem = `<${name.local}> has children of ${shape.children.size} names`;
    report.warn(`${problem}: if the names are data, replace its class with dictionary(…)`, place);
  }

  const declarations = new Declarations(uses, families, unordered);
  const [reordered] = declarations.reordered;
  if (reordered) {
    const [first, second, ...more] = reordered.map((name) => `<${name}>`);
    const children = more.length > 0 ? `${first}, ${second} and ${more.length} more` : `${first} and ${second}`;
    const remedy = "If their order doesn't matter, --unordered makes them plain fields";
    report.hint(`the samples have ${children} in different orders, so these are one list of choices. ${remedy}`);
  }
  return {
    roots: roots.map((use) => declarations.of(use)),
    types: [],
    importedTypes: declarations.subtypes,
    prefixes: reader.prefixes.nameCandidates(),
  };
}

async function read(sample: Sample, reader: SampleReader, report: Report): Promise<void> {
  const place = { file: sample.name };
  try {
    const events = readEvents(withProgress(sample, report), { encoding: sample.encoding });
    for await (const event of events) reader.take(event, place);
  } catch (thrown) {
    throw inFile(thrown, sample.name);
  }
}

async function* withProgress(sample: Sample, report: Report): AsyncIterable<Uint8Array> {
  let bytes = 0;
  let due = 0;
  for await (const chunk of sample.open()) {
    if (bytes >= due) {
      report.progress({ stage: 'load', file: sample.name, bytes });
      due += PROGRESS_STEP;
    }
    bytes += chunk.length;
    yield chunk;
  }
}
