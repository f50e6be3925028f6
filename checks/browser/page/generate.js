import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { generate, loadModels } from 'xml-codable/generate';
import { report } from './report.js';

const schema = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const inputs = [
  {
    name: 'shop/book.xsd',
    text: schema(`<xs:include schemaLocation="../common/money.xsd"/>
      <xs:element name="book"><xs:complexType><xs:sequence>
        <xs:element name="title" type="xs:string"/><xs:element name="price" type="Price"/>
      </xs:sequence></xs:complexType></xs:element>`),
  },
  {
    name: 'common/money.xsd',
    text: schema(`<xs:complexType name="Price"><xs:simpleContent>
      <xs:extension base="xs:double"><xs:attribute name="currency" type="xs:token"/></xs:extension>
    </xs:simpleContent></xs:complexType>`),
  },
];

report({
  async generate() {
    const { source, warnings } = await generate(inputs);
    return [source.match(/(?<=^export class )\w+/gm), warnings];
  },
  async loadModels() {
    const { Book } = await loadModels(inputs);
    const book = new XMLDecoder().decode(Book, '<book><title>Emma</title><price>12.5</price></book>');
    return [book, new XMLEncoder().encode(book)];
  },
  async sample() {
    const text = '<list><item>1</item><item>2</item></list>';
    const { List } = await loadModels([{ name: 'list.xml', text }]);
    return new XMLDecoder().decode(List, text);
  },
  path: () => generate(['book.xsd']),
});
