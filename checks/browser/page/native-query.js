import { query } from 'xml-codable/query';
import { Book, XML } from './model.js';
import { report } from './report.js';

const xml = new DOMParser().parseFromString(XML, 'application/xml');
const html = new DOMParser().parseFromString('<!doctype html><UL id=primes><li>2<li>3</UL>', 'text/html');

report({
  text: () => query(XML).get('book', 'title').text,
  xmlDecode: () => query(xml).get('book').where({ id: 'a' }).decode(Book),
  xmlXPath: () => query(xml).xpath('//price').text,
  htmlAttribute: () => query(html).get('html', 'body', 'ul').attribute('id'),
  htmlDecode: () => query(html).descendants('li').decode([Number]),
  htmlXPath: () => query(html).xpath('//li[2]').text,
});
