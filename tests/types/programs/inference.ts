// Compiled by compiler.test.ts and never run.

import type { Element } from '@xmldom/xmldom';
import {
  choice,
  type Decoder,
  type DecodingError,
  dictionary,
  enumOf,
  type Infer,
  Int,
  nullable,
  scalar,
  tokens,
  union,
  XMLAnyElement,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLText,
} from 'xml-codable';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...differs: Same<Actual, Expected> extends true ? [] : [never]
) => void;
declare const xml: string;

const decoder = new XMLDecoder();

class Run {
  @XMLText(String) text!: string;
}
class Break {}
abstract class Shape {
  abstract area(): number;
}
class Money {
  private constructor(readonly cents: number) {}
  static decodeXML(decoder: Decoder) {
    return new Money(decoder.singleValueContainer().decode(Int));
  }
}
enum Color {
  Red = 'red',
  Green = 'green',
}
enum Level {
  Low,
  High,
}

exactly<string>()(decoder.decode(String, xml));
exactly<number>()(decoder.decode(Number, xml));
exactly<number>()(decoder.decode(Int, xml));
exactly<bigint>()(decoder.decode(BigInt, xml));
exactly<boolean>()(decoder.decode(Boolean, xml));
exactly<Date>()(decoder.decode(Date, xml));
exactly<Uint8Array>()(decoder.decode(Uint8Array, xml));
exactly<URL>()(decoder.decode(URL, xml));
exactly<Run>()(decoder.decode(Run, xml));
exactly<Run>()(decoder.decode(() => Run, xml));
exactly<Shape>()(decoder.decode(Shape, xml));
exactly<Money>()(decoder.decode(Money, xml));
exactly<Run[][]>()(decoder.decode([[Run]], xml));
exactly<Run[]>()(decoder.decode(() => [Run], xml));
exactly<(string | null)[]>()(decoder.decode([nullable(String)], xml));
exactly<string[] | null>()(decoder.decode(nullable([String]), xml));
exactly<Record<string, number[]>>()(decoder.decode(dictionary([Int]), xml));
exactly<Color>()(decoder.decode(enumOf(Color), xml));
exactly<Level>()(decoder.decode(enumOf(Level), xml));
exactly<'a' | 'b'>()(decoder.decode(enumOf(['a', 'b']), xml));
exactly<'a' | (string & {})>()(decoder.decode(enumOf(['a'], { open: true }), xml));
exactly<number[]>()(decoder.decode(tokens(Int, ','), xml));
exactly<RegExp>()(decoder.decode(scalar({ decode: (text) => new RegExp(text), encode: (value) => value.source }), xml));
exactly<Run | Break | null>()(decoder.decode(union({ run: Run, br: Break, tab: null }), xml));

const Entry = choice({ run: Run, count: Int, br: null });
type Entry = Infer<typeof Entry>;
exactly<{ kind: 'run'; value: Run } | { kind: 'count'; value: number } | { kind: 'br' }>()(decoder.decode(Entry, xml));
exactly<Entry>()(decoder.decode(XMLChoice(Entry), xml));

const Inline = choice({
  text: XMLText(),
  run: XMLElement(Run, { key: 'w:r' }),
  tab: XMLElement(null, { key: 'w:tab' }),
  entry: XMLChoice(Entry),
  other: XMLAnyElement(),
});
exactly<
  | { kind: 'text'; value: string }
  | { kind: 'run'; value: Run }
  | { kind: 'tab' }
  | { kind: 'entry'; value: Entry }
  | { kind: 'other'; value: Element }
>()(decoder.decode(Inline, xml));

const result = decoder.safeDecode([Run], xml);
if (result.success) exactly<Run[]>()(result.data);
else exactly<DecodingError[]>()(result.errors);

for await (const run of decoder.decodeStream(Run, [xml], { path: 'a/b' })) exactly<Run>()(run);

// @ts-expect-error The check itself can fail.
exactly<string>()(decoder.decode(Number, xml));
