import { describe, expect, test } from 'vitest';
import { XMLDecoder, XMLSyntaxError } from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import { thrownBy } from '../errors/thrown.js';
import { collect, drain } from '../streams/chunks.js';

class Anything {}

const decoder = new XMLDecoder();
const inSkipped = (content) => `<r><skipped><deeper>${content}</deeper></skipped></r>`;
const inSubset = (declarations) => `<!DOCTYPE r [${declarations}]><r/>`;
const streamed = (xml) => decoder.decodeStream(Anything, xml.split(''), { path: '*/none' });

async function expectRefusal(xml, problem) {
  const { error } = await drain(streamed(xml));
  for (const each of [thrownBy(() => decoder.decode(Anything, xml)), thrownBy(() => parseDocument(xml)), error]) {
    expect(each).toBeInstanceOf(XMLSyntaxError);
    expect(each?.message).toContain(problem);
  }
}

async function expectAcceptance(xml) {
  expect(decoder.decode(Anything, xml)).toStrictEqual(new Anything());
  expect(parseDocument(xml).documentElement).not.toBeNull();
  expect(await collect(streamed(xml))).toEqual([]);
}

describe('content, also where the model skips it', () => {
  test.each([
    ['\x01', 'U+0001 is not allowed'],
    ['\uffff', 'U+FFFF is not allowed'],
    ['\ud800x', 'U+D800 is not allowed'],
    ['<!--\x0c-->', 'U+000C is not allowed'],
    ['a]]>b', '"]]>" is not allowed in text'],
    ['1 < 2', 'write "<" as "&lt;"'],
    ['<1a/>', 'expected a name'],
    ['<-a/>', 'expected a name'],
    ['<\u0300a/>', 'expected a name'],
    ['<a\u00d7/>', 'in the start tag'],
    ['<\u{f0000}/>', 'expected a name'],
    ['<a/ >', '">" after "/"'],
    ['<a></A>', 'expected the end tag of <a>'],
    ['<a></ab>', 'expected the end tag of <a>'],
    ['<a><b></a></b>', 'expected the end tag of <b>'],
    ['<a></ a>', 'expected a name'],
    ['<a></a b="1">', 'expected ">"'],
    ['<a b/>', 'expected "="'],
    ['<a b=1/>', 'expected a quoted value'],
    ['<a b="1"c="2"/>', 'expected whitespace'],
    ['<a b="1\'/>', '"<" is not allowed in an attribute value'],
    ['<a b="<"/>', '"<" is not allowed in an attribute value'],
    ['<a b="&"/>', '"&" starts no reference'],
    ['<a b="1" b="1"/>', 'the attribute b appears twice'],
    [`<a ${[...'bcdefghijklmnob'].map((name) => `${name}=""`).join(' ')}/>`, 'the attribute b appears twice'],
    ['<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>', 'the attribute q:b appears twice'],
    ['&amp', '"&" starts no reference'],
    ['&1a;', '"&" starts no reference'],
    ['&#;', '"&" starts no reference'],
    ['&#X41;', '"&" starts no reference'],
    ['&#4a;', '"&" starts no reference'],
    ['&#0;', 'U+0000 is not allowed'],
    ['&#xD800;', 'U+D800 is not allowed'],
    ['&#xFFFE;', 'U+FFFE is not allowed'],
    ['&#x110000;', 'beyond the last Unicode character'],
    ['&#4294967361;', 'beyond the last Unicode character'],
    ['&unknown;', '&unknown; is not declared'],
    ['<!-- a -- b -->', '"--" is not allowed'],
    ['<!-- a --->', '"--" is not allowed'],
    ['<!-- a', 'ends inside a comment'],
    ['<![cdata[a]]>', 'expected "<!--" or "<![CDATA["'],
    ['<![CDATA[a]>', 'ends inside a CDATA section'],
    ['<!DOCTYPE a>', 'expected "<!--" or "<![CDATA["'],
    ['<? a?>', 'expected a name'],
    ['<?a+?>', 'expected whitespace'],
    ['<?a b>', 'ends inside a processing instruction'],
    ['<?XmL a?>', 'is reserved'],
    ['<?xml version="1.0"?>', 'only at the start'],
  ])('refuses %j', (content, problem) => expectRefusal(inSkipped(content), problem));

  test.each([
    '\t\x7f\x85\ud7ff\ue000\ufffd\u{10ffff}',
    '> ]] ]> ]]&gt;',
    '<é·-.0\u0300/><名前/><\u{10000}/><_/><:/><a:b:c/><xml/>',
    '<a\n b\n=\n"\'>" c=\'"]]>\'\n></a\n>',
    '<a b="" B="" p:b=""/>',
    '&#x000041;&#065;&#x10FFFF;',
    '<!----><!-- - <a> & -->',
    '<![CDATA[]]><![CDATA[<![CDATA[&]]]]>',
    '<?a?><?a ??><?xml-stylesheet <&?><?a:b c?>',
  ])('accepts %j', (content) => expectAcceptance(inSkipped(content)));
});

describe('around the root', () => {
  test.each([
    ['', 'the input is empty'],
    ['<!-- c -->', 'no root element'],
    ['a<r/>', 'expected "<"'],
    ['<r/>a', 'text is not allowed outside'],
    ['<r/>&#32;', 'text is not allowed outside'],
    ['<r/><r/>', 'this is a second'],
    ['<r/></r>', 'has no start tag'],
    ['<r>', 'ends before the end tag of <r>'],
    ['<r a="1', 'ends inside a start tag'],
    ['<r></r', 'ends inside an end tag'],
    ['<![CDATA[]]><r/>', 'expected "<!--" or "<!DOCTYPE"'],
    ['<r/><!DOCTYPE r>', 'one doctype is allowed'],
    ['<!DOCTYPE r><!DOCTYPE r><r/>', 'one doctype is allowed'],
    ['<!DOCTYPEr><r/>', 'expected whitespace'],
    ['<!DOCTYPE r PUBLIC "a"><r/>', 'expected whitespace'],
    ['<!DOCTYPE r PUBLIC "{" "b"><r/>', 'not allowed in a public identifier'],
    ['<!DOCTYPE r [] SYSTEM "a"><r/>', 'expected ">"'],
    ['<!-- c --><?xml version="1.0"?><r/>', 'only at the start'],
    ['<?xml?><r/>', 'expected "version"'],
    ['<?xml encoding="UTF-8" version="1.0"?><r/>', 'expected "version"'],
    ['<?xml version="2.0"?><r/>', 'version must be'],
    ['<?xml version="1."?><r/>', 'version must be'],
    ['<?xml version=1.0?><r/>', 'expected a quoted value'],
    ['<?xml version="1.0"encoding="UTF-8"?><r/>', 'expected "?>"'],
    ['<?xml version="1.0" encoding="8bit"?><r/>', 'encoding must be'],
    ['<?xml version="1.0" standalone="YES"?><r/>', 'standalone must be'],
    ['<?xml version="1.0" standalone="no" encoding="UTF-8"?><r/>', 'in that order'],
  ])('refuses %j', expectRefusal);

  test.each([
    "<?xml version = '1.7' encoding = 'x' standalone = 'no' ?><r/>",
    '\n <?xml version="1.0"?><r/>',
    '<?a?><!--b--><!DOCTYPE other><?c?> <r/> <!--d--><?e?>\n',
    '<!DOCTYPE r PUBLIC "-//A\'s//EN" \'"<>\'[]><r/>',
  ])('accepts %j', expectAcceptance);
});

describe('the internal subset', () => {
  test.each([
    ['text', 'expected an ELEMENT'],
    ['<![INCLUDE[]]>', 'expected an ELEMENT'],
    ['<!element a ANY>', 'expected an ELEMENT'],
    ['<!ELEMENT a(b)>', 'expected whitespace'],
    ['<!ELEMENT a CDATA>', 'expected "("'],
    ['<!ELEMENT a ()>', 'expected a name'],
    ['<!ELEMENT a (b|c,d)>', 'expected ")"'],
    ['<!ELEMENT a (b *)>', 'expected ")"'],
    ['<!ELEMENT a (b)*+>', 'expected ">"'],
    ['<!ELEMENT a (b|#PCDATA)*>', 'expected a name'],
    ['<!ELEMENT a (#PCDATA|b)>', 'expected "*"'],
    ['<!ELEMENT a (#PCDATA)+>', 'expected ">"'],
    ['<!ELEMENT a ((#PCDATA))>', 'expected a name'],
    ['<!ATTLIST a b CDATA>', 'expected whitespace'],
    ['<!ATTLIST a b NUMBER #IMPLIED>', 'not an attribute type'],
    ['<!ATTLIST a b (c,d) #IMPLIED>', 'expected ")"'],
    ['<!ATTLIST a b () #IMPLIED>', 'expected a name token'],
    ['<!ATTLIST a b NOTATION(c) #IMPLIED>', 'expected whitespace'],
    ['<!ATTLIST a b NOTATION (1) #IMPLIED>', 'expected a name'],
    ['<!ATTLIST a b CDATA #FIXED"c">', 'expected whitespace'],
    ['<!ATTLIST a b CDATA "c"d CDATA "e">', 'expected ">"'],
    ['<!ATTLIST a b CDATA "<">', '"<" is not allowed'],
    ['%unread;<!ATTLIST a b CDATA "<">', '"<" is not allowed'],
    ['<!ATTLIST a b CDATA "&e;"><!ENTITY e "">', '&e; is not declared'],
    ['<!ENTITY e"">', 'expected whitespace'],
    ['<!ENTITY %e "">', 'expected whitespace'],
    ['<!ENTITY e "&">', '"&" starts no reference'],
    ['<!ENTITY e "&#1;">', 'U+0001 is not allowed'],
    ['<!ENTITY e "a" NDATA n>', 'expected ">"'],
    ['<!ENTITY e SYSTEM "a"NDATA n>', 'expected ">"'],
    ['<!ENTITY % e SYSTEM "a" NDATA n>', 'expected ">"'],
    ['<!ENTITY % p "a"><!ENTITY e "%p;">', '"%" is not allowed'],
    ['<!ENTITY % p "ANY"><!ELEMENT a %p;>', 'expected "("'],
    ['<!ENTITY % p "<!ELEMENT a ">%p;ANY>', 'must end in the entity'],
    ['<!ENTITY % p "]">%p;', 'expected an ELEMENT'],
    ['<!ENTITY % p "&#37;p;">%p;', '%p; refers to itself'],
    ['% p;', 'expected a name'],
    ['%p ;', 'expected ";"'],
    ['<!NOTATION n "a">', 'expected SYSTEM or PUBLIC'],
    ['<!NOTATION n PUBLIC "a""b">', 'expected whitespace'],
    ['<?xml version="1.0"?>', 'only at the start'],
  ])('refuses %j', (declarations, problem) => expectRefusal(inSubset(declarations), problem));

  test.each([
    '<!ELEMENT a EMPTY><!ELEMENT a ANY ><!ELEMENT b ( #PCDATA )*><!ELEMENT c (#PCDATA | a|b )*>',
    '<!ELEMENT a ( b? , (c|d+)* ,(e))+>',
    '<!ATTLIST a><!ATTLIST a b ID #REQUIRED c ( 1 | -x ) "1" d NOTATION ( n|m ) #IMPLIED e CDATA #FIXED \'%p;\' >',
    '<!NOTATION n PUBLIC "a" ><!NOTATION m PUBLIC "a" "b"><!ENTITY e SYSTEM "a" NDATA n>',
    '<!ENTITY unused "<a> &undeclared; &unused; ]>"><!ENTITY lt "&#38;#60;">',
    '<!-- ]> --><?a ]>?>',
  ])('accepts %j', (declarations) => expectAcceptance(inSubset(declarations)));
});

describe('entities in use', () => {
  test.each([
    ['<!ENTITY e "<a>">', '&e;</a>', 'must end in the entity'],
    ['<!ENTITY e "</a><a>">', '<a>&e;</a>', 'must end in the entity'],
    ['<!ENTITY e "&#60;!--">', '&e;-->', 'must end in the entity'],
    ['<!ENTITY e "&#38;">', '&e;amp;', '"&" starts no reference'],
    ['<!ENTITY e "]]>">', '&e;', '"]]>" is not allowed'],
    ['<!ENTITY e "&f;"><!ENTITY f "&e;">', '&e;', 'refers to itself'],
    ['<!ENTITY e "&e;">', '<a b="&e;"/>', 'refers to itself'],
    ['<!ENTITY e "&#60;">', '<a b="&e;"/>', '"<" is not allowed in an attribute value'],
    ['<!ENTITY e SYSTEM "e.xml">', '<a b="&e;"/>', 'is external'],
    ['<!ENTITY e SYSTEM "e.gif" NDATA gif>', '&e;', 'is external'],
    ['<!ENTITY % e "a">', '&e;', '&e; is not declared'],
    ['<!ENTITY e "<?xml version=\'1.0\'?>">', '&e;', 'only at the start'],
  ])('refuses %j with %j', (declarations, content, problem) => {
    return expectRefusal(`<!DOCTYPE r [${declarations}]>${inSkipped(content)}`, problem);
  });

  test.each([
    ['%p;', '', '%p; is not declared'],
    ['<!ENTITY % p "<!ENTITY e \'\'>">%p;', '&e;', 'which a parameter entity declares'],
  ])('a standalone document refuses %j with %j', (declarations, content, problem) => {
    return expectRefusal(
      `<?xml version="1.0" standalone="yes"?><!DOCTYPE r [${declarations}]><r>${content}</r>`,
      problem,
    );
  });
});
