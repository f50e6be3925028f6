import { defineModel, XMLAttribute, XMLElement, XMLRoot } from 'xml-codable';

export class Book {}
defineModel(Book, { id: XMLAttribute(), title: XMLElement(), price: XMLElement(Number) }, XMLRoot('book'));

export const XML = '<book id="a"><title>Café &amp; thé</title><price>12.5</price></book>';
