import type { DOMImplementation } from '@xmldom/xmldom';

/** Loads xmldom at the first call. A bundle that can't reach a call leaves it out. */
declare function loadXmldom(): { DOMImplementation: typeof DOMImplementation };
export = loadXmldom;
