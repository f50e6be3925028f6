import { describe, expect, expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import {
  choice,
  dictionary,
  EncodingError,
  type Infer,
  Int,
  LimitError,
  ModelError,
  nullable,
  union,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLInline,
  XMLText,
  XMLType,
} from 'xml-codable';
import { fromPlain, type Plain, type PlainObject, toPlain } from 'xml-codable/json';
import { expectBothWays, failureOf, make } from './through-json.js';

class Run {
  @XMLText(String) text!: string;
}
class Break {}
class Tree {
  @XMLElement([() => Tree]) children: Tree[] = [];
}
const run = make(Run, { text: 'a' });

describe('classes', () => {
  class Size {
    @XMLAttribute(Int) width!: number;
  }
  @XMLType({ keyStrategy: 'snakeCase' })
  class Image {
    @XMLAttribute(String, { key: 'm:src' }) sourceURL!: string;
    @XMLElement(String, { optional: true }) title?: string;
    @XMLElement(Int, { default: 72 }) dpi!: number;
    @XMLElement([String], { wrapper: 'tags' }) tags!: string[];
    @XMLInline(Size) size!: Size;
  }
  const image = make(Image, { sourceURL: 'a', dpi: 72, tags: [], size: make(Size, { width: 1 }) });

  test('keys are property names, an inline class nests, and what is undefined is left out', () => {
    expectBothWays(Image, image, { sourceURL: 'a', dpi: 72, tags: [], size: { width: 1 } });
  });

  test('absent keys take their defaults, null is absent for an optional field, and unknown keys are ignored', () => {
    expect(fromPlain(Image, { sourceURL: 'a', title: null, size: { width: 1 }, other: 1 })).toStrictEqual(image);
  });

  test('a property that is no field stays out of the JSON', () => {
    expect(toPlain(Object.assign(make(Run, { text: 'a' }), { cache: 1 }))).toStrictEqual({ text: 'a' });
  });

  test('null stays null in a field that is nullable and optional', () => {
    class Note {
      @XMLElement(nullable(String), { optional: true }) text?: string | null = 'initial';
    }
    expectBothWays([Note], [make(Note, { text: null }), make(Note, { text: undefined })], [{ text: null }, {}]);
  });

  test('private fields and accessors come back', () => {
    class Safe {
      @XMLAttribute(Int) #code = 0;
      @XMLAttribute(String) accessor owner = '';
      get code() {
        return this.#code;
      }
    }
    const safe = fromPlain(Safe, { code: 7, owner: 'me' });
    expect([safe.code, safe.owner, toPlain(safe)]).toEqual([7, 'me', { code: 7, owner: 'me' }]);
  });

  test('fields may be named like members of Object or of a promise', () => {
    class Rule {
      @XMLElement(String) then!: string;
      @XMLElement(String, { default: 'none' }) hasOwnProperty!: string;
      @XMLElement(Int) length!: number;
    }
    expect(toPlain(fromPlain(Rule, { then: 'a', length: 1, constructor: 1 }))).toEqual({
      then: 'a',
      hasOwnProperty: 'none',
      length: 1,
    });
  });

  test('two fields on one key are a ModelError', () => {
    class Twice {
      @XMLAttribute(String) id = '';
      @XMLElement(String) #id = '';
      read = () => this.#id;
    }
    expect(() => toPlain(new Twice())).toThrow(new ModelError('Twice.id and Twice.#id both claim the JSON key "id"'));
  });

  test('a missing key is named, with a near miss', () => {
    expect(failureOf(() => fromPlain([Image], [{ source_url: 'a' }]))).toEqual({
      kind: 'keyNotFound',
      codingPath: [0, 'sourceURL'],
      path: '/0/sourceURL',
      problem: 'missing "sourceURL" for Image.sourceURL, but there is "source_url"',
    });
  });

  test('null is no value for a required field', () => {
    expect(failureOf(() => fromPlain(Run, { text: null }))).toEqual({
      kind: 'valueNotFound',
      codingPath: ['text'],
      path: '/text',
      problem: 'expected a string for Run.text, found null: only a nullable type can be null',
    });
  });

  test('JSON text in place of data says so', () => {
    expect(() => fromPlain(Run, '{}')).toThrow(
      'expected an object for Run, found "{}": pass it through JSON.parse first',
    );
  });

  test('a missing value, or an instance of another model, is not written', () => {
    expect([failureOf(() => toPlain(new Run())), failureOf(() => toPlain(run as never, Tree))]).toEqual([
      { codingPath: ['text'], problem: 'missing a value for Run.text: expected a string' },
      { codingPath: [], problem: 'expected an instance of Tree for Tree, found an instance of Run' },
    ]);
  });

  test('plain objects may hold instances, or stand in for them', () => {
    expect(toPlain({ items: [run], total: 1n })).toStrictEqual({ items: [{ text: 'a' }], total: '1' });
    expect(toPlain({ text: 'a' }, Run)).toStrictEqual({ text: 'a' });
  });

  test.each([undefined, new Map(), () => 1, Symbol(), new Float32Array(1)])('%o is not written', (value) => {
    expect(() => toPlain([value])).toThrow(EncodingError);
  });
});

describe('choices', () => {
  const Inner = choice({ count: Int });
  const Entry = choice({ run: XMLElement(Run, { key: 'r' }), br: null, text: XMLText(), more: XMLChoice(Inner) });
  const Item = union({ run: Run, br: Break, when: Date, count: Number, none: null });

  test('a choice is its kind and value', () => {
    const entries = [
      { kind: 'br' },
      { kind: 'text', value: ' ' },
      { kind: 'more', value: { kind: 'count', value: 1 } },
    ];
    expectBothWays(
      [Entry],
      [{ kind: 'run', value: run }, ...entries],
      [{ kind: 'run', value: { text: 'a' } }, ...entries],
    );
    expectBothWays(XMLChoice(Entry), { kind: 'br' }, { kind: 'br' });
  });

  test('a union gains a tag', () => {
    const items = [run, new Break(), new Date(0), NaN, null];
    expectBothWays([Item], items, [
      { kind: 'run', value: { text: 'a' } },
      { kind: 'br', value: {} },
      { kind: 'when', value: '1970-01-01T00:00:00.000Z' },
      { kind: 'count', value: 'NaN' },
      { kind: 'none' },
    ]);
    expect(fromPlain([Item], toPlain(items, [Item]))).toStrictEqual(items);
  });

  test.each([
    [{}, 'keyNotFound', [], ''],
    ['br', 'typeMismatch', [], ''],
    [{ kind: 'toString' }, 'typeMismatch', [], '/kind'],
    [{ kind: 'run' }, 'keyNotFound', ['run'], '/value'],
    [{ kind: 'br', value: 1 }, 'typeMismatch', ['br'], '/value'],
    [{ kind: 'run', value: { text: 1 } }, 'typeMismatch', ['run', 'text'], '/value/text'],
  ])('%j is no entry', (plain, kind, codingPath, path) => {
    expect(failureOf(() => fromPlain(Entry, plain))).toEqual({ kind, codingPath, path, problem: expect.any(String) });
  });

  test('a value of no case is not written', () => {
    expect(() => toPlain({ kind: 'x' } as never, Entry)).toThrow('its kind is "x"');
    expect(() => toPlain('x' as never, Item)).toThrow('expected one of the cases run, br, when, count, none');
    expect(() => toPlain(1, union({ a: Int, b: Number }))).toThrow(ModelError);
  });

  test('both directions are typed by inference', () => {
    expectTypeOf(fromPlain([Entry], [])).toEqualTypeOf<Infer<typeof Entry>[]>();
    expectTypeOf(toPlain(run)).toEqualTypeOf<PlainObject>();
    expectTypeOf(toPlain([run], { groups: [] })).toEqualTypeOf<PlainObject[]>();
    expectTypeOf(toPlain([run], [Item])).toEqualTypeOf<Plain[]>();
    // @ts-expect-error A string is no integer.
    expect(() => toPlain('1', Int)).toThrow(EncodingError);
  });
});

describe('subtypes', () => {
  @XMLType({ subtypes: () => ({ circle: Circle }), discriminator: 'shape' })
  class Shape {
    @XMLAttribute(String) id = 'a';
  }
  class Circle extends Shape {
    @XMLAttribute(Int) radius = 1;
  }
  class Square extends Shape {
    @XMLAttribute(Int) side = 1;
  }

  test('$type comes first, and an unlisted base has none', () => {
    expectBothWays([Shape], [new Circle(), new Shape()], [{ $type: 'circle', id: 'a', radius: 1 }, { id: 'a' }]);
    expect(fromPlain(Shape, toPlain(new Circle()))).toStrictEqual(new Circle());
  });

  test('an unknown $type lists the known ones', () => {
    expect(failureOf(() => fromPlain(Shape, { $type: 'constructor' }))).toEqual({
      kind: 'typeMismatch',
      codingPath: [],
      path: '/$type',
      problem: 'expected a subtype of Shape (circle), found "constructor"',
    });
  });

  test('an unlisted subclass would lose its fields', () => {
    expect(() => toPlain(new Square(), Shape)).toThrow('list it in the subtypes of Shape');
  });
});

describe('dictionaries', () => {
  test('every key is only data', () => {
    const json = '{"__proto__":{"text":"a"},"constructor":{"text":"a"},"$type":{"text":"a"},"":{"text":"a"}}';
    const runs = fromPlain(dictionary(Run), JSON.parse(json));
    expect(Object.getPrototypeOf(runs)).toBe(Object.prototype);
    expect(Object.entries(runs)).toStrictEqual(['__proto__', 'constructor', '$type', ''].map((key) => [key, run]));
    expect(JSON.stringify(toPlain(runs, dictionary(Run)))).toBe(json);
  });

  test('the path escapes a key as a JSON Pointer does', () => {
    expect(failureOf(() => fromPlain(dictionary(Int), { 'a/~': [] }))).toEqual({
      kind: 'typeMismatch',
      codingPath: ['a/~'],
      path: '/a~1~0',
      problem: 'expected an integer for the dictionary, found an array',
    });
  });
});

describe('recursion', () => {
  test('a value may appear twice, but not inside itself', () => {
    const leaf = new Tree();
    const tree = make(Tree, { children: [leaf, leaf] });
    expectBothWays(Tree, tree, { children: [{ children: [] }, { children: [] }] });
    leaf.children.push(tree);
    expect(failureOf(() => toPlain(tree))).toEqual({
      codingPath: ['children', 0, 'children', 0],
      problem: 'the value contains itself: JSON can hold no cycle',
    });
  });

  test('what overflows the stack is an error of ours', () => {
    let tree = { children: [] as Tree[] };
    for (let depth = 0; depth < 50_000; depth++) tree = { children: [tree] };
    expect(() => fromPlain(Tree, tree)).toThrow(LimitError);
    expect(() => toPlain(tree, Tree)).toThrow(EncodingError);
  });
});

describe('validate', () => {
  const cause = new Error('odd');
  const Step = choice({ by: XMLElement(Int, { validate: (by) => by > 0 }) });
  @XMLType({ validate: z.object({ to: z.number().max(9, 'too far') }) })
  class Range {
    @XMLAttribute(Int, {
      validate: (to) => {
        if (to % 2) throw cause;
      },
    })
    to!: number;
    @XMLChoice([Step]) steps!: Infer<typeof Step>[];
  }

  test.each([
    [{ to: 1 }, ['to'], '/to', 'Range.to is not valid: odd'],
    [{ to: 10 }, ['to'], '', 'Range.to is not valid: too far'],
    [
      { to: 2, steps: [{ kind: 'by', value: 0 }] },
      ['steps', 0, 'by'],
      '/steps/0/value',
      'Range.steps is not valid: validate returned false',
    ],
  ])('refuses %j', (plain, codingPath, path, problem) => {
    expect(failureOf(() => fromPlain(Range, plain))).toEqual({ kind: 'dataCorrupted', codingPath, path, problem });
  });

  test('what it throws is the cause', () => {
    expect(() => fromPlain(Range, { to: 1 })).toThrow(expect.objectContaining({ cause }));
  });
});
