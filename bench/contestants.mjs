// Each contestant decodes a workload's text, and encodes what it decoded.
import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import * as txml from 'txml';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import xml2js from 'xml2js';
import { models } from './models.mjs';

export const OURS = 'xml-codable';

const decoder = new XMLDecoder();
const encoder = new XMLEncoder();
const parser = new XMLParser({ ignoreAttributes: false });
const builder = new XMLBuilder({ ignoreAttributes: false, suppressBooleanAttributes: false });

export const contestants = {
  [OURS]: {
    decode: (text, workload) => decoder.decode(models[workload], text),
    encode: (value) => encoder.encode(value, { header: true }),
  },
  'fast-xml-parser': { decode: (text) => parser.parse(text), encode: (value) => builder.build(value) },
  txml: { decode: (text) => txml.parse(text, { noChildNodes: [] }), encode: (value) => txml.stringify(value) },
  xml2js: {
    decode(text) {
      let result;
      xml2js.parseString(text, (error, value) => {
        if (error) throw error;
        result = value;
      });
      return result;
    },
    encode: (value) => new xml2js.Builder({ renderOpts: { pretty: false } }).buildObject(value),
  },
  xmldom: {
    decode: (text) => new DOMParser().parseFromString(text, 'text/xml'),
    encode: (value) => new XMLSerializer().serializeToString(value),
  },
  JSON: {
    inputFor: (xml, workload) => JSON.stringify(decoder.decode(models[workload], xml)),
    decode: (text) => JSON.parse(text),
    encode: (value) => JSON.stringify(value),
  },
};
