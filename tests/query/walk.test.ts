import { expect, test } from 'vitest';
import { parseDocument, serialize, walk } from 'xml-codable/query';

test('walk visits in document order, and false skips the children', () => {
  const seen: string[] = [];
  walk(parseDocument('<?xml version="1.0"?><a> x<![CDATA[y]]><skip><b/></skip><!--c--><?p q?></a>'), {
    enter: ({ nodeName }) => seen.push(`<${nodeName}`) && nodeName !== 'skip',
    leave: ({ nodeName }) => seen.push(`${nodeName}>`),
    text: (text) => seen.push(text),
    comment: (text) => seen.push(`!${text}`),
    instruction: (target, text) => seen.push(`?${target} ${text}`),
  });
  expect(seen).toEqual(['<a', ' x', 'y', '<skip', 'skip>', '!c', '?p q', 'a>']);
});

test('walk stays inside the element that it starts at', () => {
  const seen: string[] = [];
  walk(parseDocument('<a><b><c/></b><d/></a>').documentElement!.firstChild!, {
    enter: ({ nodeName }) => seen.push(nodeName),
  });
  expect(seen).toEqual(['b', 'c']);
});

test('a visitor may remove the element that it is given', () => {
  const document = parseDocument('<a><x/><x><y/></x><b/></a>');
  walk(document, {
    enter(element) {
      if (element.nodeName === 'x') element.parentNode!.removeChild(element);
    },
  });
  expect(serialize(document)).toBe('<a><b/></a>');
});
