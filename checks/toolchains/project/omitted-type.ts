import { ModelError, XMLDecoder, XMLElement } from 'xml-codable';

// Standard decorators rightly refuse to compile a number field that states no type.
const Unchecked = XMLElement as () => (target: unknown, context: unknown) => void;

/** What a field that states no type decodes to, which tells the kinds of decorator apart. */
export function omittedType(): string {
  try {
    class Item {
      @Unchecked() price!: number;
    }
    return typeof new XMLDecoder().decode(Item, '<item><price>5</price></item>').price;
  } catch (error) {
    if (error instanceof ModelError) return error.name;
    throw error;
  }
}
