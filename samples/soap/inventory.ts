// The messages of inventory.wsdl.

import { Int, nullable, XMLElement } from 'xml-codable';

export const INVENTORY = 'https://example.org/inventory';

export class Part {
  @XMLElement(String) sku!: string;
  @XMLElement(String) name!: string;
  @XMLElement(Int) stock!: number;
  /** Null when the part is not for sale. */
  @XMLElement(nullable(Number)) price!: number | null;
}

export class FindParts {
  @XMLElement([String], { key: 'sku', wrapper: 'skus' }) skus!: string[];
}

export class FindPartsResponse {
  @XMLElement([Part], { key: 'part', wrapper: 'parts' }) parts!: Part[];
}

export class SetPrice {
  @XMLElement(String) sku!: string;
  @XMLElement(nullable(Number)) price!: number | null;
}

export class SetPriceResponse {
  @XMLElement(Part) part!: Part;
}

export const findParts = {
  name: 'FindParts',
  action: `${INVENTORY}/FindParts`,
  request: FindParts,
  reply: FindPartsResponse,
};

export const setPrice = {
  name: 'SetPrice',
  action: `${INVENTORY}/SetPrice`,
  request: SetPrice,
  reply: SetPriceResponse,
};
