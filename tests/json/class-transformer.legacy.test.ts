import { Exclude, Expose, instanceToPlain, Transform, TransformationType, Type } from 'class-transformer';
import { describe, expect, test } from 'vitest';
import {
  choice,
  dictionary,
  type Infer,
  Int,
  ModelError,
  union,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLRoot,
  XMLType,
} from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';
import { expectBothWays, failureOf, make } from './through-json.js';

describe('a NestJS-style DTO', () => {
  class AddressDto {
    @Expose({ name: 'zip_code' }) @XMLAttribute() zip!: string;
    @XMLElement() since!: Date;
  }
  @XMLRoot('user')
  class UserDto {
    @XMLAttribute(Int) id!: number;
    @Expose({ name: 'user_name' }) @XMLElement() name!: string;
    @Exclude({ toPlainOnly: true }) @XMLElement() password!: string;
    @Expose({ groups: ['admin'] }) @XMLElement() email!: string;
    @Transform(({ value }) => value.toLowerCase()) @XMLElement() role!: string;
    @Type(() => AddressDto) @XMLElement() address!: AddressDto;
    @Expose() get link(): string {
      return `/users/${this.id}`;
    }
  }
  const xml =
    '<user id="1"><name>Ada</name><password>p</password><email>e</email><role>DEV</role>' +
    '<address zip="007"><since>2020-01-01T00:00:00Z</since></address></user>';
  const user = new XMLDecoder().decode(UserDto, xml);
  const json = {
    id: 1,
    user_name: 'Ada',
    role: 'dev',
    address: { zip_code: '007', since: '2020-01-01T00:00:00.000Z' },
    link: '/users/1',
  };

  test('is served as both formats', () => {
    expect(new XMLEncoder().encode(user)).toBe(xml);
    expect(toPlain(user)).toStrictEqual(json);
    expect(toPlain(user, { groups: ['admin'] })).toStrictEqual({ ...json, email: 'e' });
  });

  test('is read from JSON and written as XML', () => {
    const posted = fromPlain(UserDto, { ...json, password: 'p', email: 'e', role: 'OPS' }, { groups: ['admin'] });
    expect(new XMLEncoder().encode(posted)).toBe(xml.replace('DEV', 'ops'));
  });

  test('still gives class-transformer the same JSON', () => {
    const ours = toPlain(user);
    expect(JSON.parse(JSON.stringify(instanceToPlain(user)))).toStrictEqual(ours);
  });

  test('has errors with the coding path of the model and the pointer of the JSON', () => {
    expect(failureOf(() => fromPlain(UserDto, { ...json, password: 'p', address: { zip: '1' } }))).toEqual({
      kind: 'keyNotFound',
      codingPath: ['address', 'zip'],
      path: '/address/zip_code',
      problem: 'missing "zip_code" for AddressDto.zip',
    });
  });
});

describe('@Expose and @Exclude', () => {
  class Account {
    @Exclude() @XMLAttribute(String) id = 'internal';
    @Expose({ name: 'id' }) @XMLAttribute(String) slug = 'a';
    @Expose({ name: 'is_admin', groups: ['root'] }) @XMLAttribute(Boolean) isAdmin = false;
    @Exclude({ toClassOnly: true }) @Expose({ name: 'n' }) @XMLAttribute(Int, { default: 5 }) count = 1;
    @Expose({ since: 2, until: 3 }) @XMLAttribute(String) beta = 'b';
  }

  test('a hidden field is not written', () => {
    expect([1, 2, 3].map((version) => toPlain(new Account(), { version }))).toStrictEqual([
      { id: 'a', n: 1 },
      { id: 'a', n: 1, beta: 'b' },
      { id: 'a', n: 1 },
    ]);
  });

  test('a hidden field is neither required nor read, under either of its names', () => {
    const plain = { id: 'x', slug: 'y', is_admin: true, isAdmin: true, n: 9, count: 9, beta: 'c' };
    expect(fromPlain(Account, plain, { version: 1 })).toStrictEqual(make(Account, { slug: 'x', count: 5 }));
    expect(fromPlain(Account, plain, { groups: ['root'] })).toStrictEqual(
      make(Account, { slug: 'x', count: 5, isAdmin: true, beta: 'c' }),
    );
  });

  test('they apply inside lists, choices, unions, dictionaries and subtypes', () => {
    @XMLType({ subtypes: () => ({ key: Key }) })
    class Secret {
      @Exclude() @XMLAttribute(String) code = 'hidden';
    }
    class Key extends Secret {
      @Expose({ name: 'B' }) @XMLAttribute(Int) bits = 8;
    }
    const type = dictionary([choice({ one: union({ secret: Secret }) })]);
    const plain = { a: [{ kind: 'one', value: { kind: 'secret', value: { $type: 'key', B: 8 } } }] };
    expectBothWays(type, { a: [{ kind: 'one', value: new Key() }] }, plain);
  });

  test('a subclass that is not listed may still exclude a field', () => {
    class Guest extends Account {
      @Exclude() override beta = 'b';
    }
    expect(toPlain(new Guest(), Account)).toStrictEqual({ id: 'a', n: 1 });
  });

  test('an excluded class has only its exposed properties, as has any class under the options', () => {
    class Open {
      @Expose() @XMLAttribute(Int) a = 1;
      @XMLAttribute(Int) _b = 2;
    }
    @Exclude()
    class Closed extends Open {}
    expectBothWays(Closed, new Closed(), { a: 1 });
    expect(toPlain(new (class extends Closed {})(), Closed)).toStrictEqual({ a: 1 });
    expectBothWays(Open, new Open(), { a: 1 }, { strategy: 'excludeAll' });
    expectBothWays(Open, new Open(), { a: 1 }, { excludeExtraneousValues: true });
    expectBothWays(Open, new Open(), { a: 1 }, { excludePrefixes: ['_'] });
  });

  test('a name for writing only is read beside the property name', () => {
    class Out {
      @Expose({ name: 'A', toPlainOnly: true }) @XMLAttribute(Int) a = 1;
    }
    expectBothWays(Out, new Out(), { A: 1 });
    expect(fromPlain(Out, { a: 2 })).toStrictEqual(make(Out, { a: 2 }));
  });

  test('properties and methods without an XML field are for the JSON alone', () => {
    class Meta {
      @Exclude() token = 't';
      page = 1n;
    }
    class Reply {
      #meta = new Meta();
      @XMLAttribute(Int) id = 1;
      @Expose() @Type(() => Date) seen?: Date;
      @Expose() meta() {
        return this.#meta;
      }
    }
    const seen = '1970-01-01T00:00:00.000Z';
    expectBothWays(Reply, make(Reply, { seen: new Date(0) }), { id: 1, seen, meta: { page: '1' } });
  });

  test('@Type has no say in a field, even with a discriminator', () => {
    class Cat {
      @XMLAttribute(BigInt) lives = 9n;
    }
    class Owner {
      @Type(() => Object, { discriminator: { property: 'is', subTypes: [{ name: 'cat', value: Cat }] } })
      @XMLElement(Cat)
      pet = new Cat();
      @Type((help) => ({ cat: Cat })[help!.object.kind as 'cat']) @XMLElement(Cat) guest = new Cat();
    }
    expectBothWays(Owner, new Owner(), { pet: { lives: '9' }, guest: { lives: '9' } });
  });

  test('two properties written to one key are a ModelError', () => {
    class Clash {
      @XMLAttribute(Int) a = 1;
      @Expose({ name: 'a' }) @XMLAttribute(Int) b = 2;
    }
    expect(() => toPlain(new Clash())).toThrow(ModelError);
  });
});

describe('@Transform', () => {
  test('gets the value on the way out and the JSON on the way in, once each', () => {
    const calls: unknown[] = [];
    class Blob {
      @Expose({ name: 'b' })
      @Transform(({ value, key, obj, type }) => (calls.push([value, key, { ...obj }, type]), value))
      @XMLElement(dictionary(Uint8Array))
      parts: Record<string, Uint8Array> = { ['__proto__']: Uint8Array.of(1) };
      @XMLAttribute(Int) id = 1;
    }
    const blob = new Blob();
    const plain = { b: { ['__proto__']: 'AQ==' }, id: 1 };
    expectBothWays(Blob, blob, plain);
    expect(calls).toEqual([
      [blob.parts, 'parts', { ...blob }, TransformationType.CLASS_TO_PLAIN],
      [plain.b, 'parts', plain, TransformationType.PLAIN_TO_CLASS],
    ]);
  });

  test('a pair gives a field another form', () => {
    class Tag {
      @XMLAttribute(String) name = 'a';
    }
    class Post {
      @Transform(({ value }) => value.getTime(), { toPlainOnly: true })
      @Transform(({ value }) => new Date(value), { toClassOnly: true })
      @XMLElement(Date)
      at = new Date(5);
      @Transform(({ value }) => value.map((tag: Tag) => tag.name), { toPlainOnly: true })
      @Transform(({ value }) => value.map((name: string) => make(Tag, { name })), { toClassOnly: true })
      @XMLElement([Tag])
      tags = [new Tag()];
    }
    expectBothWays(Post, new Post(), { at: 5, tags: ['a'] });
    expect(failureOf(() => fromPlain(Post, { at: 'soon', tags: [] }))).toEqual({
      kind: 'typeMismatch',
      codingPath: ['at'],
      path: '/at',
      problem: expect.stringContaining('found an invalid date'),
    });
  });

  test("a result of the field's own type is coded as usual", () => {
    const Item = union({ when: Date, count: BigInt });
    class Log {
      @Transform(({ value }) => value.slice(0, 1)) @XMLChoice([Item]) items: Infer<typeof Item>[] = [1n, new Date(0)];
    }
    const first = { kind: 'count', value: '1' };
    expect(toPlain(new Log())).toStrictEqual({ items: [first] });
    expect(fromPlain(Log, { items: [first, 'dropped'] })).toStrictEqual(make(Log, { items: [1n] }));
  });

  test('an absent value is transformed only under @Expose', () => {
    class Place {
      @Transform(({ value }) => value.trim()) @XMLElement(String, { optional: true }) note?: string;
      @Expose() @Transform(({ obj }) => obj.address.city, { toClassOnly: true }) @XMLElement(String) city = 'Oslo';
    }
    expect(toPlain(new Place())).toStrictEqual({ city: 'Oslo' });
    expect(fromPlain(Place, { address: { city: 'Oslo' } })).toStrictEqual(new Place());
    expect(() => fromPlain(Place, {})).toThrow('missing "city"');
  });

  test('follows groups and versions, and obj keeps its private state', () => {
    class Card {
      #mask = '****';
      @Transform(({ obj }) => obj.masked(), { groups: ['public'] })
      @Transform(() => undefined, { since: 2, groups: ['old'] })
      @XMLElement(String)
      number = '1234';
      masked() {
        return this.#mask;
      }
    }
    const options = [{}, { groups: ['public'] }, { groups: ['old'], version: 1 }, { groups: ['old'], version: 2 }];
    expect(options.map((each) => toPlain(new Card(), each))).toStrictEqual([
      { number: '1234' },
      { number: '****' },
      { number: '1234' },
      {},
    ]);
  });

  test('what it throws arrives as the cause', () => {
    const cause = new Error('no');
    class Strict {
      @Transform(() => {
        throw cause;
      })
      @XMLElement(Int)
      a = 1;
    }
    expect(() => toPlain(new Strict())).toThrow(
      expect.objectContaining({ name: 'EncodingError', codingPath: ['a'], cause }),
    );
    expect(() => fromPlain(Strict, { a: 1 })).toThrow(
      expect.objectContaining({ kind: 'dataCorrupted', codingPath: ['a'], cause }),
    );
  });
});
