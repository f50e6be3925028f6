import type { Element } from '@xmldom/xmldom';
import { describe, expect, test } from 'vitest';
import {
  choice,
  type Decoder,
  type Encoder,
  Int,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLInnerXML,
  XMLRoot,
  XMLType,
} from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';
import { expectBothWays, failureOf, make } from './through-json.js';

describe('what a model keeps', () => {
  class Body {
    @XMLInnerXML() markup!: string;
  }
  @XMLRoot('page')
  class Page {
    @XMLAnyAttribute() attributes!: Record<string, string>;
    @XMLElement(Body) body!: Body;
    @XMLAnyElement() others!: Element[];
  }

  test('goes through JSON as XML that stands alone', () => {
    const xml =
      '<page xmlns:m="urn:m" m:a="1"><body>a <b>c</b></body><m:x y="&#10;"> <![CDATA[<]]><!--c--><?p i?>&#13;</m:x><z/></page>';
    const plain = toPlain(new XMLDecoder().decode(Page, xml));
    expect(plain).toEqual({
      attributes: { 'm:a': '1', 'xmlns:m': 'urn:m' },
      body: { markup: 'a <b>c</b>' },
      others: ['<m:x xmlns:m="urn:m" y="&#10;"> <![CDATA[<]]><!--c--><?p i?>&#13;</m:x>', '<z/>'],
    });
    const page = fromPlain(Page, JSON.parse(JSON.stringify(plain)));
    expect(toPlain(page)).toEqual(plain);
    const encoder = new XMLEncoder();
    expect(encoder.encode(page)).toBe(encoder.encode(new XMLDecoder().decode(Page, xml)));
  });

  test('may be a case of a choice', () => {
    const Any = choice({ other: XMLAnyElement() });
    const plain = { kind: 'other', value: '<a xmlns="urn:a"><b/></a>' };
    const entry = fromPlain(Any, plain);
    expect([entry.value.namespaceURI, toPlain(entry, Any)]).toEqual(['urn:a', plain]);
  });

  test.each(['', 'text', '<a>', '<a/><b/>'])('%j is not a kept element', (xml) => {
    expect(failureOf(() => fromPlain(Page, { body: { markup: '' }, others: [xml] }))).toEqual({
      kind: 'dataCorrupted',
      codingPath: ['others', 0],
      path: '/others/0',
      problem: expect.stringContaining('Page.others is not one well-formed element'),
    });
  });
});

describe('a class that is coded by hand', () => {
  class Pair {
    constructor(readonly left: number) {}
    static decodeXML(decoder: Decoder) {
      return new Pair(decoder.keyedContainer().decode(Int, 'm:left'));
    }
    encodeXML(encoder: Encoder) {
      encoder.keyedContainer().encode(this.left, 'm:left', Int);
    }
  }
  @XMLType({ namespaces: { m: 'urn:m' } })
  class Holder {
    @XMLElement(Pair) pair!: Pair;
  }
  const pair = '<value xmlns:m="urn:m"><m:left>1</m:left></value>';

  test('is its XML, with the prefixes of the classes around it or of the options', () => {
    expectBothWays(Holder, make(Holder, { pair: new Pair(1) }), { pair });
    expectBothWays(Pair, new Pair(1), pair, { namespaces: { m: 'urn:m' } });
  });

  test('has errors with the whole coding path', () => {
    expect(failureOf(() => fromPlain(Holder, { pair: pair.replace('1', 'x') }))).toEqual({
      kind: 'typeMismatch',
      codingPath: ['pair', 'm:left'],
      path: '/pair',
      problem: 'expected an integer for Pair, found "x"',
    });
    expect(failureOf(() => toPlain(make(Holder, { pair: new Pair(0.5) })))).toEqual({
      codingPath: ['pair', 'm:left'],
      problem: expect.stringContaining('expected an integer for Pair, found 0.5'),
    });
  });

  test('is an object if its fields serve one direction', () => {
    class Legacy {
      @XMLAttribute(Int) id = 1;
      static decodeXML() {
        return new Legacy();
      }
    }
    expectBothWays(Legacy, new Legacy(), { id: 1 });
  });

  test('has $xml beside $type when it is a subtype', () => {
    @XMLType({ subtypes: () => ({ raw: Raw }), discriminator: 'is' })
    class Base {}
    class Raw extends Base {
      text = 'a';
      static decodeXML(decoder: Decoder) {
        return make(Raw, { text: decoder.singleValueContainer().decode(String) });
      }
      encodeXML(encoder: Encoder) {
        encoder.singleValueContainer().encode(this.text);
      }
    }
    expectBothWays(Base, new Raw(), { $type: 'raw', $xml: '<value is="raw">a</value>' });
  });
});
