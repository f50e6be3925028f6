import { readEvents } from '../../query/index.js';
import type { Schema } from '../components.js';
import { inFile } from '../load/parse.js';
import type { GenerateOptions } from '../options.js';
import type { Report } from '../report.js';
import type { Sample } from '../sources.js';
import { mergeAlike, spreadMixedContent } from './alike.js';
import { Declarations } from './declarations.js';
import { familiesOf } from './families.js';
import { Survey } from './survey.js';

const PROGRESS_STEP = 2_000_000;
const MANY_NAMES = 500;

/** The narrowest schema of a plain kind that all the samples fit, and under which each is written back as it was. */
export async function inferSchema(
  samples: readonly Sample[],
  { unordered = false, types = {} }: GenerateOptions,
  report: Report,
): Promise<Schema> {
  const survey = new Survey(Object.keys(types).length > 0);
  for (const sample of samples) await read(sample, survey, report);

  const seen = [...survey.sites.values()];
  const roots = seen.filter((site) => site.isRoot);
  spreadMixedContent(seen);
  mergeAlike(seen);
  const families = familiesOf(seen, unordered);
  const sites = seen.filter((site) => !site.mergedInto);
  for (const { name, place, shape } of sites) {
    if (shape.children.size <= MANY_NAMES) continue;
    const problem = `<${name.local}> has children of ${shape.children.size} names`;
    report.warn(`${problem}: if the names are data, replace its class with dictionary(…)`, place);
  }

  const declarations = new Declarations(sites, families, unordered);
  const [reordered] = declarations.reordered;
  if (reordered) {
    const [first, second, ...more] = reordered.map((name) => `<${name}>`);
    const children = more.length > 0 ? `${first}, ${second} and ${more.length} more` : `${first} and ${second}`;
    const remedy = "If their order doesn't matter, --unordered makes them plain fields";
    report.hint(`the samples have ${children} in different orders, so these are one list of choices. ${remedy}`);
  }
  return {
    roots: roots.map((site) => declarations.of(site)),
    types: [],
    importedTypes: declarations.subtypes,
    prefixes: survey.prefixes.wishes(),
  };
}

async function read(sample: Sample, survey: Survey, report: Report): Promise<void> {
  const place = { file: sample.name };
  try {
    const events = readEvents(withProgress(sample, report), { encoding: sample.encoding });
    for await (const event of events) survey.take(event, place);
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
