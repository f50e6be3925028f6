// The parts of an envelope that are the same for every service.

import { defineModel, type Element, XMLAnyElement, XMLInnerXML } from '../index.js';

export const HEADER = 'soap:Envelope/soap:Header';
export const BODY = 'soap:Envelope/soap:Body';

/** An element's children, whatever they are. */
export class Elements {
  declare elements: Element[];
}
defineModel(Elements, { elements: XMLAnyElement() });

export class Markup {
  declare markup: string;
}
defineModel(Markup, { markup: XMLInnerXML() });
