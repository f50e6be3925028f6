import { describe, expect, test } from 'vitest';
import { Int, XMLAttribute, XMLElement, XMLElementAndAttribute, XMLInline, XMLRoot, XMLText } from 'xml-codable';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';

@XMLRoot('book')
class Book {
  @XMLAttribute(String) id!: string;
  @XMLElement(String) title!: string;
  @XMLElement(Number) price!: number;
  @XMLElement(Int, { optional: true }) pages?: number;
  @XMLElement(Date, { key: 'publish_date', dateStrategy: 'isoDate' }) published!: Date;
  @XMLElement([String], { key: 'category', wrapper: 'categories' }) categories!: string[];
}

test('attributes and elements are written in declaration order, and read back', () => {
  expectCoding(
    Book,
    '<book id="b1"><title>Emma</title><price>9.5</price><publish_date>1815-12-23</publish_date>' +
      '<categories><category>novel</category></categories></book>',
    make(Book, { id: 'b1', title: 'Emma', price: 9.5, published: new Date('1815-12-23'), categories: ['novel'] }),
  );
});

describe('a field that is both an element and an attribute', () => {
  class Item {
    @XMLElementAndAttribute(Int) id!: number;
  }

  test('is written as both', () => {
    expectCoding(Item, '<r id="1"><id>1</id></r>', make(Item, { id: 1 }));
  });

  test.each(['<r id="1"/>', '<r><id>1</id></r>', '<r id="junk"><id>1</id></r>'])('is read from %s', (xml) => {
    expect(decode(Item, xml)).toStrictEqual(make(Item, { id: 1 }));
  });

  test('is missing if neither is there', () => {
    expectError(() => decode(Item, '<r/>'), { kind: 'keyNotFound', message: 'element <id> or attribute id' });
  });
});

describe('text', () => {
  class Price {
    @XMLAttribute(String) currency!: string;
    @XMLText(Number) amount!: number;
  }
  class Label {
    @XMLText(String, { optional: true }) text?: string;
  }

  test('lies beside attributes', () => {
    expectCoding(Price, '<price currency="EUR">5</price>', make(Price, { currency: 'EUR', amount: 5 }));
  });

  test('that is required must be there', () => {
    expectError(() => decode(Price, '<r currency="EUR"/>'), { kind: 'valueNotFound', codingPath: ['amount'] });
  });

  test('that is optional tells empty from absent', () => {
    expectCoding(Label, '<r/>', make(Label));
    expectCoding(Label, '<r><![CDATA[]]></r>', make(Label, { text: '' }));
  });
});

describe('an inline class', () => {
  class Amount {
    @XMLAttribute(String) unit!: string;
    @XMLText(Number) size!: number;
  }
  class Part {
    @XMLAttribute(String) id!: string;
    @XMLInline(Amount, { optional: true }) amount?: Amount;
  }

  test('has its fields in the host element', () => {
    expectCoding(
      Part,
      '<r id="a" unit="m">2</r>',
      make(Part, { id: 'a', amount: make(Amount, { unit: 'm', size: 2 }) }),
    );
  });

  test('is absent if it is optional and none of its fields is there', () => {
    expectCoding(Part, '<r id="a"/>', make(Part, { id: 'a' }));
  });

  test('needs all its fields once one is there', () => {
    expectError(() => decode(Part, '<r id="a">2</r>'), { kind: 'keyNotFound', codingPath: ['amount', 'unit'] });
    expectError(() => decode(Part, '<r id="a" unit="m"/>'), { kind: 'valueNotFound', codingPath: ['amount', 'size'] });
  });
});

describe('instances', () => {
  class Counter {
    #count = 0;
    @XMLElement(String) name = '';

    @XMLAttribute(Int)
    get count(): number {
      return this.#count;
    }

    set count(count: number) {
      this.#count = count;
    }

    describe() {
      return `${this.name}: ${this.#count}`;
    }
  }

  test('keep their methods, accessors and private state', () => {
    const counter = decode(Counter, '<r count="2"><name>a</name></r>');
    expect(counter.describe()).toBe('a: 2');
    expect(encode(Counter, counter)).toBe('<r count="2"><name>a</name></r>');
  });

  test('need a field although it has an initialiser', () => {
    expectError(() => decode(Counter, '<r count="2"/>'), { kind: 'keyNotFound', codingPath: ['name'] });
  });

  test('can be stood in for by plain objects', () => {
    expect(encode(Counter, { name: 'a', count: 1 })).toBe('<r count="1"><name>a</name></r>');
  });
});

describe('inheritance', () => {
  @XMLRoot('entity')
  abstract class Entity {
    @XMLElement(String) id!: string;
    @XMLElement(String) name!: string;
  }
  class Person extends Entity {
    @XMLElement(Int) age!: number;
    @XMLElement(String, { key: 'uid' }) override id = '';
  }
  class Place extends Entity {}

  test('puts ancestors first, and a field that is declared again keeps its place', () => {
    const person = make(Person, { id: '1', name: 'a', age: 2 });
    expectCoding(Person, '<entity><uid>1</uid><name>a</name><age>2</age></entity>', person);
  });

  test('leaves sibling classes alone', () => {
    expectCoding(Place, '<entity><id>1</id><name>a</name></entity>', make(Place, { id: '1', name: 'a' }));
  });
});

test('a class can hold itself', () => {
  class Tree {
    @XMLElement([() => Tree], { key: 'tree' }) children!: Tree[];
  }
  const tree = (...children) => make(Tree, { children });
  expectCoding(Tree, '<tree><tree><tree/></tree><tree/></tree>', tree(tree(tree()), tree()));
});

test('two classes of one name stay apart', () => {
  const [first, second] = ['a', 'b'].map((key) => {
    class Same {
      @XMLAttribute(Int, { key }) value!: number;
    }
    return Same;
  });
  expectCoding(first, '<r a="1"/>', make(first, { value: 1 }));
  expectCoding(second, '<r b="1"/>', make(second, { value: 1 }));
});
