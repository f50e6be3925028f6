// Properties that only class-transformer's decorators describe, against class-transformer itself.
import { Exclude, Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import { expect, test } from 'vitest';
import { XMLElement } from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';
import { failureOf, make } from './through-json.js';

class Badge {
  label?: string;
  @Exclude() secret?: string;
}

class Profile {
  @Expose({ name: 'nick_name' }) nick?: string;
  @Exclude() role?: string;
  @Expose({ groups: ['admin'] }) email?: string;
  @Expose({ since: 2 }) @Transform(({ value }) => value && `${value}!`) motto?: string;
  @Type(() => Badge) badges?: Badge[];
  _note?: string;
}

class User {
  @Expose() @XMLElement(String) name!: string;
  @Expose({ name: 'me' }) @Type(() => Profile) profile?: Profile;
  @Expose() @Type(() => Profile) friends?: Profile[];
  @Expose() extra?: object;
}

class Row {}

const fields = { role: 'root', email: 'a@b', motto: 'hi', badges: [{ label: 'l', secret: 's' }], _note: 'n' };
const OPTIONS = [
  {},
  { groups: ['admin'] },
  { version: 1 },
  { excludeExtraneousValues: true },
  { excludePrefixes: ['_'] },
  { strategy: 'excludeAll' as const },
];

test.each(OPTIONS)('under %j, decorators apply at any depth when reading', (options) => {
  const profile = { nick_name: 'N', ...fields };
  const plain = { name: 'A', me: profile, friends: [profile], extra: { a: 1, _b: 2 } };
  const user = fromPlain(User, plain, options);
  expect(user).toEqual(plainToInstance(User, plain, options));
  expect([user.profile instanceof Profile, user.profile!.role, user.friends![0].role]).toEqual([
    true,
    undefined,
    undefined,
  ]);
});

test.each(OPTIONS)('under %j, they apply when writing an instance, a plain object or a stranger', (options) => {
  const plain = { nick: 'N', ...fields };
  for (const profile of [plain, make(Profile, plain), make(Row, plain)]) {
    const user = make(User, { name: 'A', profile, friends: [profile], extra: { a: 1, _b: { c: 2 } } });
    const written = toPlain(user, options);
    expect(written).toEqual(instanceToPlain(user, options));
    expect(JSON.stringify(written)).not.toMatch(/role|secret/);
  }
});

test('no key of the JSON turns the decorators off', () => {
  const profile = { constructor: 'x', role: 'root' };
  const user = fromPlain(User, { name: 'A', constructor: 'x', profile, me: profile, friends: [profile] });
  expect(user).toEqual({ name: 'A', profile: {}, friends: [{}] });
});

test('a transform runs once, and never on a stand-in', () => {
  const seen: unknown[] = [];
  class Holder {
    @Expose() @Type(() => Badge) @Transform(({ value }) => (seen.push(value), value)) first?: Badge;
    @Expose() @Type(() => Badge) second?: Badge;
  }
  const value = { first: { label: 'a', secret: 's' }, second: { label: 'b' } };
  expect(fromPlain(Holder, toPlain(make(Holder, value)))).toEqual({ first: { label: 'a' }, second: { label: 'b' } });
  expect(seen).toEqual([value.first, { label: 'a' }]);
});

test("a @Type's discriminator is written and read, and neither input is changed", () => {
  class Medal extends Badge {
    @Exclude() cost?: number;
  }
  const discriminator = { property: 'is', subTypes: [{ name: 'medal', value: Medal }] };
  class Shelf {
    @Expose() @Type(() => Badge, { discriminator }) one!: Badge;
    @Expose() @Type(() => Badge, { discriminator }) more!: Badge[];
  }
  const medal = Object.freeze(make(Medal, { label: 'm', cost: 1 }));
  const entry = Object.freeze({ label: 'm', is: 'medal' });
  const plain = { one: entry, more: [entry, entry, { label: 'b' }] };
  expect(
    toPlain(make(Shelf, { one: medal, more: [medal, { ...entry, cost: 1 } as Badge, make(Badge, { label: 'b' })] })),
  ).toEqual(plain);
  const { one, more } = fromPlain(Shelf, plain);
  expect([one, ...more].map(({ constructor }) => constructor)).toEqual([Medal, Medal, Medal, Badge]);
});

test('a Set is an array and a Map an object', () => {
  class Collections {
    @Expose() @Type(() => String) tags: Set<string> = new Set(['a', 'b']);
    @Expose() @Type(() => Badge) badges: Map<string, Badge> = new Map([['k', { label: 'l', secret: 's' }]]);
    @Expose() nested: object = { counts: new Map([[1, new Set([2])]]) };
  }
  const plain = { tags: ['a', 'b'], badges: { k: { label: 'l' } }, nested: { counts: { 1: [2] } } };
  expect([toPlain(new Collections()), instanceToPlain(new Collections())]).toEqual([plain, plain]);
  expect(fromPlain(Collections, plain)).toEqual(plainToInstance(Collections, plain));

  const problem = (nested: object) => failureOf(() => toPlain(make(Collections, { nested }))).problem;
  const cycle = new Set();
  expect(problem(cycle.add(cycle))).toBe('the value contains itself: JSON can hold no cycle');
  expect(problem(new Map([[{}, 1]]))).toContain('expected keys that are distinct as strings for Collections.nested');
});
