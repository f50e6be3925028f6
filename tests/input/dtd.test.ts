import { describe, expect, test } from 'vitest';
import { XMLAnyAttribute, XMLDecoder, XMLElement, XMLInnerXML, XMLType } from 'xml-codable';
import { problemOf } from '../errors/thrown.js';

class Attributes {
  @XMLAnyAttribute() all!: Record<string, string>;
}

const decoder = new XMLDecoder();
const decode = (type, subset, root) => decoder.decode(type, `<!DOCTYPE r [${subset}]>${root}`);
const attributesOf = (subset, root) => decoder.decode(Attributes, `<!DOCTYPE r [${subset}]>${root}`).all;

describe('general entities', () => {
  test.each([
    ['nest, in any order of declaration', '<!ENTITY e "a&f;c"><!ENTITY f "b">', 'abc'],
    ['keep their first declaration', '<!ENTITY e "first"><!ENTITY e "second">', 'first'],
    ['have character references replaced when declared, and again when used', '<!ENTITY e "&#38;#60;">', '<'],
    ['leave the predefined ones alone', '<!ENTITY amp "x"><!ENTITY e "&amp;lt;">', '&lt;'],
    ['are not references inside CDATA or a comment', '<!ENTITY e "<![CDATA[&e;]]><!--&e;-->">', '&e;'],
    ['keep a carriage return from a reference', '<!ENTITY e "a&#13;b\r\nc">', 'a\rb\nc'],
    ['may be empty', '<!ENTITY e "">', ''],
  ])('%s', (_, subset, text) => {
    expect(decode(String, subset, '<r>&e;</r>')).toBe(text);
  });

  test('may hold elements', () => {
    expect(decode([Number], '<!ENTITY e "<i>2</i><i>3</i>">', '<r><i>1</i>&e;&e;</r>')).toEqual([1, 2, 3, 2, 3]);
  });

  test('do not end an attribute with their quotes, and have their whitespace normalised there', () => {
    expect(attributesOf('<!ENTITY e "&#34;&#10;&#38;#10;">', '<r a="&e;"/>')).toEqual({ a: '" \n' });
  });

  test('are replaced in inner XML, which must stand without the DTD', () => {
    class Inner {
      @XMLInnerXML() xml!: string;
    }
    expect(decode(Inner, '<!ENTITY e "<b>x</b>">', '<r>a&e;</r>')).toEqual({ xml: 'a<b>x</b>' });
  });
});

describe('parameter entities', () => {
  test('declare what they hold', () => {
    const subset = `<!ENTITY % inner "<!ENTITY e 'x'>"><!ENTITY % outer "&#37;inner;">%outer;%outer;`;
    expect(decode(String, subset, '<r>&e;</r>')).toBe('x');
  });

  const unread = '<!ATTLIST r a CDATA "1"><!ENTITY % p SYSTEM "p.dtd">%p;<!ATTLIST r b CDATA "2">';

  test('that are external are skipped, with the declarations after them', () => {
    expect(attributesOf(unread, '<r/>')).toEqual({ a: '1' });
  });

  test('hide nothing in a standalone document', () => {
    const xml = `<?xml version="1.0" standalone="yes"?><!DOCTYPE r [${unread}]><r/>`;
    expect(decoder.decode(Attributes, xml).all).toEqual({ a: '1', b: '2' });
  });
});

describe('attribute declarations', () => {
  test('fill in what a tag leaves out, the first declaration binding', () => {
    const subset = `<!ENTITY e "3"><!ATTLIST r a CDATA "1" b CDATA #FIXED "2" c CDATA #IMPLIED>
      <!ATTLIST r b CDATA "no" c CDATA "no" d CDATA "&e;">`;
    expect(attributesOf(subset, '<r a="given"/>')).toEqual({ a: 'given', b: '2', d: '3' });
  });

  test('collapse spaces in every type but CDATA', () => {
    const subset = '<!ATTLIST r a NMTOKENS #IMPLIED b CDATA #IMPLIED c (x|y) " x ">';
    expect(attributesOf(subset, '<r a=" 1 \n 2&#9; " b=" 1  2 "/>')).toEqual({ a: '1 2\t', b: ' 1  2 ', c: 'x' });
  });

  test('may declare a namespace', () => {
    @XMLType({ namespaces: { '': 'urn:a' } })
    class Bound {
      @XMLElement(String) v!: string;
    }
    expect(decode(Bound, '<!ATTLIST r xmlns CDATA "urn:a">', '<r><v>x</v></r>')).toEqual({ v: 'x' });
  });
});

describe('nothing external is loaded', () => {
  test('an external subset is skipped', () => {
    expect(decoder.decode(String, '<!DOCTYPE r SYSTEM "missing.dtd"><r>x</r>')).toBe('x');
  });

  test('a reference to an external entity says so', () => {
    expect(problemOf(() => decode(String, '<!ENTITY e SYSTEM "package.json">', '<r>&e;</r>'))).toBe(
      'the entity &e; is external, and nothing external is ever loaded',
    );
  });

  test('so does one that only the external subset could declare', () => {
    expect(problemOf(() => decoder.decode(String, '<!DOCTYPE r SYSTEM "r.dtd"><r>&e;</r>'))).toBe(
      'the entity &e; is not declared in the internal subset, and nothing external is ever loaded',
    );
  });
});
