import { type Infer, scalar } from 'xml-codable';

/** A size or a duration. Publishers also write `100%`, `3:20` or nothing there, which stays text. */
export const Quantity = scalar<number | string>({
  decode: (text) => (/^\s*\d{1,15}(\.\d+)?\s*$/.test(text) ? Number(text) : text),
  encode: (value) => String(value),
});
export type Quantity = Infer<typeof Quantity>;
