// What is the same for every service: the two versions of SOAP, and the classes for content that no model describes.

import { defineModel, type Element, XMLAnyElement, XMLInnerXML } from '../index.js';

/** A version of SOAP. */
export type SoapVersion = '1.1' | '1.2';

export const ENVELOPE: Readonly<Record<SoapVersion, string>> = {
  '1.1': 'http://schemas.xmlsoap.org/soap/envelope/',
  '1.2': 'http://www.w3.org/2003/05/soap-envelope',
};

/** A message may be in either: a server answers a version that it lacks with a fault in its own. */
export const ENVELOPES = Object.values(ENVELOPE);

export const MEDIA_TYPE: Readonly<Record<SoapVersion, string>> = { '1.1': 'text/xml', '1.2': 'application/soap+xml' };

/** The SOAP encoding: SOAP 1.1, section 5. */
export const ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';

/** An element's children, whatever they are. */
export class Elements {
  declare elements: Element[];
}
defineModel(Elements, { elements: XMLAnyElement() });

/** An element's content, as text. */
export class Markup {
  declare markup: string;
}
defineModel(Markup, { markup: XMLInnerXML() });
