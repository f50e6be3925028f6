import { expect, test } from 'vitest';
import { choice, XMLAnyElement, XMLChoice, XMLDecoder } from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';
import { element } from 'xml-codable/query';

class Rest {
  @XMLAnyElement() rest!: ReturnType<typeof element>[];
}

const XML = '<r xmlns:p="urn:p"><p:a k="1">x &amp; <b/></p:a></r>';
const KEPT = '<p:a xmlns:p="urn:p" k="1">x &amp; <b/></p:a>';

test('JSON.stringify gives the XML of a kept element, as toPlain does', () => {
  const value = new XMLDecoder().decode(Rest, XML);
  expect(JSON.parse(JSON.stringify(value))).toEqual({ rest: [KEPT] });
  expect(JSON.stringify(fromPlain(Rest, toPlain(value)))).toBe(JSON.stringify(toPlain(value)));

  value.rest[0].textContent = 'y';
  value.rest.push(element('c'));
  expect(JSON.parse(JSON.stringify(value))).toEqual({ rest: ['<p:a xmlns:p="urn:p" k="1">y</p:a>', '<c/>'] });
});

test('also of a kept case', () => {
  const cases = new XMLDecoder().decode([XMLChoice(choice({ other: XMLAnyElement() }))], XML);
  expect(JSON.parse(JSON.stringify(cases))).toEqual([{ kind: 'other', value: KEPT }]);
});
