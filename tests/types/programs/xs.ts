import { type Infer, Int, tokens, XMLAttribute, XMLElement } from 'xml-codable';
import * as xs from 'xml-codable/xs';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const hasValues =
  <Expected>() =>
  <T>(_type: T, ..._same: Same<Infer<T>, Expected> extends true ? [] : [never]) =>
    undefined;

export const Currency = xs.restrict(xs.token, { enumeration: ['EUR', 'USD'] });
export const Amount = xs.restrict(xs.decimal, { fractionDigits: 2, minInclusive: 0 });
export const Occurs = xs.union(xs.int, xs.restrict(xs.token, { enumeration: ['unbounded'] }));
export const Serial = xs.withDefault(xs.readAs(xs.integer, BigInt), '1');
export const Names = xs.restrict(tokens(xs.QName), { enumeration: [[{ namespace: '', local: 'a' }]] });

hasValues<'EUR' | 'USD'>()(Currency);
hasValues<'EUR' | 'USD'>()(xs.restrict(Currency, { length: 3 }));
hasValues<'EUR'>()(xs.restrict(Currency, { enumeration: ['EUR'] }));
hasValues<'EUR' | 'USD'>()(xs.withDefault(Currency, 'EUR'));
hasValues<'a'>()(xs.restrict(String, { enumeration: ['a'] }));
hasValues<'a'>()(xs.restrict(xs.union(xs.token, xs.Name), { enumeration: ['a'] }));
hasValues<1 | 2>()(xs.restrict(xs.int, { enumeration: [1, 2] }));
hasValues<1n>()(xs.restrict(xs.long, { enumeration: [1n] }));
hasValues<number | 'unbounded'>()(Occurs);
hasValues<bigint>()(Serial);
hasValues<number>()(xs.readAs(xs.decimal, Int));
hasValues<Date>()(xs.readAs(xs.date, Date));
hasValues<xs.QName[]>()(Names);
hasValues<string[]>()(xs.restrict(xs.NMTOKENS, { enumeration: ['a b'] }));

// Members that are not the only spelling of their value narrow nothing.
hasValues<number>()(xs.restrict(xs.int, { enumeration: ['1'] }));
hasValues<string>()(xs.restrict(Amount, { enumeration: ['1'] }));
hasValues<string>()(xs.restrict(xs.union(xs.date, xs.token), { enumeration: ['a'] }));
hasValues<string | number>()(xs.restrict(xs.union(xs.int, xs.token), { enumeration: ['1'] }));

export class Price {
  @XMLAttribute(Currency) currency!: 'EUR' | 'USD';
  @XMLElement(Amount) amount!: string;
  // @ts-expect-error: a decimal is a string
  @XMLElement(Amount) rounded!: number;
}

// @ts-expect-error: there is no such facet
xs.restrict(xs.string, { maxlength: 1 });
// @ts-expect-error: a pattern is not JavaScript's
xs.restrict(xs.string, { pattern: /a/ });
// @ts-expect-error: a value can't be read as that
xs.readAs(xs.int, Boolean);

xs.anyValue(Price, new Price());
class Note {
  @XMLElement([xs.string]) lines!: string[];
}
xs.anyValue(Note, {});
// @ts-expect-error: a literal is checked, as for create
xs.anyValue(Note, { lines: [1] });
// @ts-expect-error: an int is a number
xs.anyValue(xs.int, '1');
