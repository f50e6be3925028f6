import { describe, expect, test } from 'vitest';
import {
  defineModel,
  Flag,
  Int,
  nullable,
  union,
  XMLDecoder,
  XMLElement,
  XMLRoot,
  XMLText,
  XMLType,
} from 'xml-codable';
import { decode, encode, expectCoding, expectError, make, XSI } from '../coding.js';

/** A class that holds what `read` returns, and hands that to `write`. */
function byHand(read, write = () => {}) {
  return class Manual {
    value;

    static decodeXML(decoder) {
      return make(this, { value: read(decoder) });
    }

    encodeXML(encoder) {
      write(encoder, this.value);
    }
  };
}

const readWith = (read, xml, options = {}) => decode(byHand(read), xml, options).value;
const writeWith = (write, options = {}) => encode(undefined, new (byHand(undefined, write))(), options);

describe('a keyed container', () => {
  const xml = '<r id="7"><a>1</a><b><c>x</c></b><a>2</a><e/></r>';
  const keyed = (read, options = {}) => readWith((decoder) => read(decoder.keyedContainer()), xml, options);

  test('lists and finds its children', () => {
    expect(keyed((it) => [it.keys, it.contains('b'), it.contains('c')])).toEqual([['a', 'b', 'e'], true, false]);
  });

  test('has a Flag only where it is true', () => {
    const Flags = byHand(
      (decoder) => [decoder.keyedContainer().decode(Flag, 'e'), decoder.keyedContainer().decodeAttribute(Flag, 'a')],
      (encoder, [element, attribute]) => {
        encoder.keyedContainer().encode(element, 'e', Flag);
        encoder.keyedContainer().encodeAttribute(attribute, 'a', Flag);
      },
    );
    expectCoding(Flags, '<r><e/></r>', make(Flags, { value: [true, false] }));
    expectCoding(Flags, '<r a=""/>', make(Flags, { value: [false, true] }));
  });

  test('reads children, lists, attributes and nested elements', () => {
    const read = (it) => [
      it.decode(String, 'e'),
      it.decode([Int], 'a'),
      it.decodeAttribute(Int, 'id'),
      it.nested('b').keyedContainer().decode(String, 'c'),
    ];
    expect(keyed(read)).toEqual(['', [1, 2], 7, 'x']);
  });

  test('gives undefined for what is absent or empty, if asked', () => {
    const read = (it) => [
      it.decodeIfPresent(Int, 'z'),
      it.decodeIfPresent(Int, 'e'),
      it.decodeAttributeIfPresent(Int, 'z'),
    ];
    expect(keyed(read)).toEqual([undefined, undefined, undefined]);
  });

  test('reports what is missing or repeated', () => {
    expectError(() => keyed((it) => it.decode(Int, 'id')), {
      kind: 'keyNotFound',
      codingPath: ['id'],
      message: 'as an attribute',
    });
    expectError(() => keyed((it) => it.decode(Int, 'a')), { kind: 'dataCorrupted', path: '/r/a[2]' });
    expect(keyed((it) => it.decode(Int, 'a'), { duplicateKeys: 'last' })).toBe(2);
  });

  test('writes children, lists, attributes and nested elements, and leaves out undefined', () => {
    const write = (encoder) => {
      const container = encoder.keyedContainer();
      container.encode([1, 2], 'a');
      container.nested('b').keyedContainer().encode('x', 'c');
      container.encode(undefined, 'd');
      container.encode(null, 'e', nullable(Int));
      container.encodeAttribute(7, 'id');
    };
    expect(writeWith(write)).toBe(`<r id="7"><a>1</a><a>2</a><b><c>x</c></b><e ${XSI} xsi:nil="true"/></r>`);
  });

  test('without a key, codes a choice among its own children', () => {
    const Size = union({ n: Int, auto: null });
    const Box = byHand(
      (decoder) => [decoder.keyedContainer().decode(String, 'name'), decoder.keyedContainer().decode(Size)],
      (encoder, [name, size]) => {
        encoder.keyedContainer().encode(name, 'name');
        encoder.keyedContainer().encode(size, undefined, Size);
      },
    );
    expectCoding(Box, '<r><name>a</name><n>1</n></r>', make(Box, { value: ['a', 1] }));
  });

  test("finds a child by its own class's prefix", () => {
    const Thumb = defineModel(class {}, {}, XMLType({ namespaces: { m: 'urn:m' } }));
    const read = (decoder) => decoder.keyedContainer().decode(Thumb, 'm:thumb');
    expect(readWith(read, '<r><x:thumb xmlns:x="urn:m"/></r>')).toStrictEqual(new Thumb());
  });
});

describe('an unkeyed container', () => {
  test('goes through the children in order', () => {
    const read = (decoder) => {
      const container = decoder.unkeyedContainer();
      const seen = [];
      while (!container.isAtEnd) seen.push([container.currentKey, container.decode(Int)]);
      return [seen, container.currentKey];
    };
    expect(readWith(read, '<r> <a>1</a><!-- c --><b>2</b> </r>')).toEqual([
      [
        ['a', 1],
        ['b', 2],
      ],
      undefined,
    ]);
  });

  test('names a child by its key, its @XMLRoot key, or item', () => {
    const write = (encoder) => {
      const container = encoder.unkeyedContainer();
      container.encode(1, 'a');
      container.encode(new (defineModel(class {}, {}, XMLRoot('b')))());
      container.encode(true);
      container.nested().singleValueContainer().encode('x');
    };
    expect(writeWith(write)).toBe('<r><a>1</a><b/><item>true</item><item>x</item></r>');
  });
});

test('a single value lies beside attributes, and is not indented', () => {
  const Length = byHand(
    (decoder) => [
      decoder.singleValueContainer().decode(String),
      decoder.keyedContainer().decodeAttribute(String, 'unit'),
    ],
    (encoder, [size, unit]) => {
      encoder.singleValueContainer().encode(size);
      encoder.keyedContainer().encodeAttribute(unit, 'unit');
    },
  );
  expectCoding(Length, '<r unit="m">&#32;5</r>', make(Length, { value: [' 5', 'm'] }), { unknownKeys: 'throw' });
});

describe('a choice container', () => {
  const Either = byHand(
    (decoder) => {
      const container = decoder.choiceContainer();
      return container.key === 'n' ? container.decode(Int) : null;
    },
    (encoder, value) => encoder.choiceContainer().encode(value, value === null ? 'none' : 'n'),
  );

  test('has the name of the one child as its key', () => {
    expectCoding(
      [Either],
      '<r><item><n>1</n></item><item><none/></item></r>',
      [1, null].map((value) => make(Either, { value })),
    );
  });

  test('needs exactly one child', () => {
    expectError(() => decode(Either, '<r/>'), { kind: 'keyNotFound' });
    expectError(() => decode(Either, '<r><n/><none/></r>'), { kind: 'dataCorrupted' });
    const twice = (encoder) => ['a', 'b'].forEach((key) => encoder.choiceContainer().encode(1, key));
    expectError(() => writeWith(twice), { name: 'EncodingError', message: 'one case' });
  });
});

describe('user code', () => {
  test('sees the coding path and userInfo on both sides', () => {
    const seen = [];
    const note = ({ codingPath, userInfo }) => seen.push([codingPath, userInfo]);
    const Manual = byHand(note, note);
    const Outer = defineModel(class {}, { list: XMLElement([Manual]) });
    decode(Outer, encode(Outer, { list: [new Manual()] }, { userInfo: 'out' }), { userInfo: 'in' });
    expect(seen).toEqual([
      [['list', 0], 'out'],
      [['list', 0], 'in'],
    ]);
  });

  test('has its errors wrapped, as the cause', () => {
    const cause = new TypeError('no');
    const refuse = () => {
      throw cause;
    };
    expectError(() => readWith(refuse, '<r/>'), { name: 'DecodingError', kind: 'dataCorrupted', cause });
    expectError(() => writeWith(refuse), { name: 'EncodingError', cause });
  });

  test('adds one error for each element to safeDecode', () => {
    const Manual = byHand((decoder) => decoder.singleValueContainer().decode(Int));
    const { errors } = new XMLDecoder().safeDecode([Manual], '<r><a>x</a><a>1</a><a>y</a></r>');
    expect(errors?.map(({ codingPath }) => codingPath)).toEqual([[0], [2]]);
  });

  test('cannot write an illegal name or a cycle', () => {
    expectError(() => writeWith((encoder) => encoder.keyedContainer().encode(1, 'a b')), { name: 'EncodingError' });
    const loop = new (byHand(undefined, (encoder) => encoder.keyedContainer().encode(loop, 'a')))();
    expectError(() => encode(undefined, loop), { name: 'EncodingError', message: 'cycle' });
  });
});

describe('options and errors in hand-written code', () => {
  test('XMLText as a type carries field options', () => {
    const Day = XMLText(Date, { dateStrategy: 'isoDate' });
    const Raw = XMLText(String, { trim: false });
    const Pair = byHand(
      (decoder) => [decoder.keyedContainer().decode(Day, 'a'), decoder.keyedContainer().decode(Raw, 'b')],
      (encoder, [a, b]) => [encoder.keyedContainer().encode(a, 'a', Day), encoder.keyedContainer().encode(b, 'b', Raw)],
    );
    expectCoding(Pair, '<r><a>1970-01-01</a><b> x </b></r>', make(Pair, { value: [new Date(0), ' x '] }));
  });

  test('fail points at the element of its decoder', () => {
    const Strict = byHand((decoder) => decoder.keyedContainer().nested('a').fail('no good'));
    const place = { codingPath: ['a'], path: '/r/a', line: 2, column: 1 };
    expectError(() => decode(Strict, '<r>\n<a/></r>'), { kind: 'dataCorrupted', message: 'no good', ...place });
  });

  test('unknownKeys refuses text that an unkeyed container would pass over', () => {
    const First = byHand((decoder) => decoder.unkeyedContainer().decode(Int));
    expect(decode(First, '<r>stray<a>1</a></r>')).toStrictEqual(make(First, { value: 1 }));
    expectError(() => decode(First, '<r>stray<a>1</a></r>', { unknownKeys: 'throw' }), { message: 'text "stray"' });
  });
});
