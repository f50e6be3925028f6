// Each contestant decodes a workload, and encodes what it decoded. A process loads only its own.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { GENERATED } from './workloads.mjs';

export const OURS = 'xml-codable';
/** Another build of ours, to compare a change with. */
export const BASELINE = 'baseline';

/** Loads one of the modules of models that `prepare` compiled into the folder. */
export const importModels = (folder, module, build = OURS) =>
  import(pathToFileURL(join(folder, build, `${module}.js`)));

/** The peers read only strings, so their users convert bytes first. */
const fromText = (decode) => (input) => decode(typeof input === 'string' ? input : input.toString());

const ours = (build) => ({
  async coders({ XMLDecoder, XMLEncoder }, folder, workload) {
    const { models, Ledger, Network } = await importModels(
      folder,
      GENERATED.includes(workload) ? workload : 'models',
      build,
    );
    const [model, decoder, encoder] = [Ledger ?? Network ?? models[workload], new XMLDecoder(), new XMLEncoder()];
    return {
      decode: (input) => decoder.decode(model, input),
      encode: (value) => encoder.encode(value, { header: true }),
    };
  },
});

/** The `slow` ones sit out every other round, to keep a run short. */
export const contestants = {
  [OURS]: { package: 'xml-codable', ...ours(OURS) },
  [BASELINE]: ours(BASELINE),
  'fast-xml-parser': {
    package: 'fast-xml-parser',
    coders({ XMLBuilder, XMLParser }) {
      const parser = new XMLParser({ ignoreAttributes: false });
      const builder = new XMLBuilder({ ignoreAttributes: false, suppressBooleanAttributes: false });
      return { decode: fromText((text) => parser.parse(text)), encode: (value) => builder.build(value) };
    },
  },
  txml: {
    package: 'txml',
    coders: ({ parse, stringify }) => ({
      decode: fromText((text) => parse(text, { noChildNodes: [] })),
      encode: (value) => stringify(value),
    }),
  },
  xml2js: {
    package: 'xml2js',
    slow: true,
    coders: ({ Builder, parseString }) => ({
      decode: fromText((text) => {
        let result;
        parseString(text, (error, value) => {
          if (error) throw error;
          result = value;
        });
        return result;
      }),
      encode: (value) => new Builder({ renderOpts: { pretty: false } }).buildObject(value),
    }),
  },
  xmldom: {
    package: '@xmldom/xmldom',
    slow: true,
    coders: ({ DOMParser, XMLSerializer }) => ({
      decode: fromText((text) => new DOMParser().parseFromString(text, 'text/xml')),
      encode: (value) => new XMLSerializer().serializeToString(value),
    }),
  },
  JSON: {
    extension: 'json',
    coders: () => ({ decode: fromText((text) => JSON.parse(text)), encode: (value) => JSON.stringify(value) }),
  },
};

export async function codersOf(name, folder, workload) {
  const contestant = contestants[name];
  const library =
    name === BASELINE ? importModels(folder, 'index', name) : contestant.package && import(contestant.package);
  return contestant.coders(await library, folder, workload);
}

export const inputFile = (name, folder, workload) =>
  join(folder, `${workload}.${contestants[name].extension ?? 'xml'}`);
