// Compiled by compiler.test.ts and never run. Each marked line must be refused.

import { create } from 'xml-codable';

class Id {
  scheme?: string;
  value!: string;
}
class Day {
  value!: Date;
}
class Amount {
  currency!: string;
  value!: number;
}
class Wrapper {
  value!: Id;
}
class Tagged {
  code!: `A${number}`;
  size!: number & { unit: 'cm' };
  on!: boolean;
}
class Order {
  version!: '1.0';
  state!: 'new' | 'old';
  id!: Id;
  days!: Day[];
  total?: Amount;
  wrapper?: Wrapper;
  pay?: { kind: 'card'; value: Id } | { kind: 'cash' };
}

const state = 'new';
create(Id, 'a');
create(Order, { state, id: 'a', days: [new Date(), { value: new Date() }], pay: { kind: 'card', value: 'b' } });
create(Order, {
  state,
  id: { value: 'a', scheme: 's' },
  total: { currency: 'EUR', value: 1 },
  wrapper: { value: 'a' },
});

// @ts-expect-error: the text is a string
create(Order, { state, id: 1 });
// @ts-expect-error: the text is a date
create(Order, { state, id: 'a', days: ['today'] });
// @ts-expect-error: the currency is required
create(Order, { state, id: 'a', total: 1 });
// @ts-expect-error: its value is no text
create(Order, { state, id: 'a', wrapper: 'a' });
// @ts-expect-error: a case needs its kind
create(Order, { state, id: 'a', pay: { value: 'b' } });
// @ts-expect-error: a case is no text
create(Order, { state, id: 'a', pay: 'b' });
// @ts-expect-error: only a field with one possible value may be left out
create(Order, { id: 'a' });
declare const { code, size, on }: Tagged;
// @ts-expect-error: a pattern has many values
create(Tagged, { size, on });
// @ts-expect-error: so has a branded number
create(Tagged, { code, on });
// @ts-expect-error: and a boolean has two
create(Tagged, { code, size });
// @ts-expect-error: there is no such attribute
create(Order, { state, id: { value: 'a', schema: 's' } });
