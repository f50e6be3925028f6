import { describe, expect, test } from 'vitest';
import { XMLAttribute, XMLDecoder, XMLInnerXML, XMLSyntaxError, XMLText } from 'xml-codable';
import { query } from 'xml-codable/query';
import { problemOf } from '../errors/thrown.js';

class Both {
  @XMLAttribute(String) a!: string;
  @XMLText(String) text!: string;
}

const lenient = new XMLDecoder({ lenient: true });

describe.each([
  ['HTML entities', 'a&nbsp;&eacute;&NotEqualTilde;&amp;', 'a\u00a0é\u2242\u0338&'],
  ['a bare ampersand', 'R & D, ?a=1&b=2&copy=3 &#; &', 'R & D, ?a=1&b=2&copy=3 &#; &'],
  ['a control character', 'a\x0bb', 'a\x0bb'],
  ['a reference to a control character', 'a&#27;b', 'a\x1bb'],
])('%s', (_, written, read) => {
  const xml = `<r a="${written}">${written}</r>`;

  test('is read under lenient, in text and in attributes', () => {
    expect(lenient.decode(Both, xml)).toEqual({ a: read, text: read });
  });

  test('is otherwise an error that names the option', () => {
    expect(problemOf(() => new XMLDecoder().decode(Both, xml))).toContain('lenient');
  });
});

test('inner XML keeps control characters, and has its entities and ampersands mended', () => {
  class Inner {
    @XMLInnerXML() xml!: string;
  }
  const kept = '<b a="\x0b">\x0b<![CDATA[\x0b]]><!--\x0b--></b>';
  expect(lenient.decode(Inner, `<r>&eacute; & ${kept}</r>`)).toEqual({ xml: `é &amp; ${kept}` });
});

test('a declared entity outranks the HTML one', () => {
  expect(lenient.decode(String, '<!DOCTYPE r [<!ENTITY copy "(c)">]><r>&copy;</r>')).toBe('(c)');
});

test.each(['<r>&unknown;</r>', '<r><br></r>', '<r a=1/>', '<r>1 < 2</r>', '<r>'])('lenient still refuses %j', (xml) => {
  expect(() => lenient.decode(class {}, xml)).toThrow(XMLSyntaxError);
});

test('a query gives inner XML with the control characters that lenient read', () => {
  expect(query('<r><u>\x1b</u></r>', { lenient: true }).get('r').innerXML).toBe('<u>\x1b</u>');
});
