import { Window } from 'happy-dom';
import { DOMParser } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { Int, XMLAttribute, XMLDecoder, XMLElement, XMLRoot, XMLType } from 'xml-codable';
import { query, serialize, walk } from 'xml-codable/query';

const DOCTYPE = '<!DOCTYPE r SYSTEM "r.dtd">';
const ROOT = '<r xmlns="urn:a" xmlns:p="urn:p" p:k="1"><n>2</n><p:n m="x">3</p:n><n xmlns="">4</n></r>';
const namespaces = { '': 'urn:a', q: 'urn:p' };

@XMLRoot('r')
@XMLType({ namespaces })
class Root {
  @XMLAttribute(Int, { key: 'q:k' }) k!: number;
  @XMLElement([Int], { key: 'n' }) ours!: number[];
  @XMLElement([Int], { key: 'q:n' }) theirs!: number[];
}

describe.each([
  ['linkedom', new DOMParser()],
  ['happy-dom', new new Window().DOMParser()],
])('%s', (_, parser) => {
  const document = parser.parseFromString(DOCTYPE + ROOT, 'text/xml');

  test('a model is decoded', () => {
    expect(new XMLDecoder().decode(Root, document)).toEqual({ k: 1, ours: [2], theirs: [3] });
  });

  test('lookup and XPath find what is there', () => {
    const root = query(document, { namespaces });
    expect([root.get('r', 'n').text, root.descendants('q:n').attribute('m')]).toEqual(['2', 'x']);
    expect(root.xpath('//@* | //q:n/following::*').map(({ text }) => text)).toEqual(['1', 'x', '4']);
    expect(root.xpath('concat(name(//@q:k), " ", namespace-uri(/*), " ", count(/node()))').text).toBe('p:k urn:a 1');
  });

  test('it is visited and written whole', () => {
    const names: string[] = [];
    walk(document, { enter: ({ nodeName }) => names.push(nodeName) });
    expect([names, serialize(document)]).toEqual([['r', 'n', 'p:n', 'n'], `${DOCTYPE}\n${ROOT}`]);
  });

  test('HTML is read in any case', () => {
    const html = query(
      parser.parseFromString('<!doctype html><html><body><UL id="p"><li>2</li></UL></body></html>', 'text/html'),
    );
    expect([html.descendants('UL').attribute('ID'), html.xpath('//ul[@id="p"]/li').text]).toEqual(['p', '2']);
  });
});

test("happy-dom's processing instructions have their targets", () => {
  const document = new new Window().DOMParser().parseFromString('<?style a?><r/>', 'text/xml');
  expect([serialize(document), query(document).xpath('name(/node())').text]).toEqual(['<?style a?>\n<r/>', 'style']);
});
