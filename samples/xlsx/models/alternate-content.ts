import { type TypeDescriptor, union, XMLChoice, XMLElement } from 'xml-codable';

/** `mc:AlternateContent`. Its `mc:Choice` branches need extensions that we lack, so only the fallback is read. */
abstract class AlternateContent<T> {
  abstract fallback: OrAlternate<T>[];
}

/** An item of a list, or alternate content that stands for any number of them. */
export type OrAlternate<T> = T | AlternateContent<T>;

/** The element `key`, bare or in alternate content. Skipping the latter would shift every index after it. */
export function orAlternate<T extends object>(key: string, type: new () => T): TypeDescriptor<OrAlternate<T>> {
  class Alternate extends AlternateContent<T> {
    @XMLChoice([() => entry], { wrapper: 'mc:Fallback' }) fallback!: OrAlternate<T>[];
  }
  const entry: TypeDescriptor<OrAlternate<T>> = union({
    item: XMLElement(type, { key }),
    alternate: XMLElement(Alternate, { key: 'mc:AlternateContent' }),
  });
  return entry;
}

/** The items, with each piece of alternate content replaced by its fallback. */
export function withFallbacks<T>(entries: OrAlternate<T>[]): T[] {
  const items: T[] = [];
  // Every cell passes through here, and flatMap is slow.
  for (const entry of entries) {
    if (entry instanceof AlternateContent) for (const item of withFallbacks<T>(entry.fallback)) items.push(item);
    else items.push(entry);
  }
  return items;
}
