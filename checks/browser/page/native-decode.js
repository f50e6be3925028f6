import { defineModel, XMLAttribute, XMLDecoder, XMLElement } from 'xml-codable';
import { Book, XML } from './model.js';
import { report } from './report.js';

class List {}
defineModel(List, { id: XMLAttribute(), items: XMLElement([Number], { key: 'li' }) });

const decoder = new XMLDecoder();
const xml = new DOMParser().parseFromString(XML, 'application/xml');
const html = new DOMParser().parseFromString('<!doctype html><UL id=primes><li>2<li>3</UL>', 'text/html');

report({
  xmlDocument: () => decoder.decode(Book, xml),
  htmlElement: () => decoder.decode(List, html.querySelector('ul')),
  htmlDocument: () => decoder.decode(List, html, { path: 'html/body/ul' }),
});
