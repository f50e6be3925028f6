import { type DateStrategy, type Decoder, DecodingError, type Encoder, XMLText } from 'xml-codable';

function notation(dateStrategy: DateStrategy) {
  return class Notation {
    @XMLText(Date, { dateStrategy }) value!: Date;
  };
}

const formats = (...patterns: string[]) => patterns.map((format) => notation({ format }));

// None of these can mistake the day for the month, which is why 05/03/2024 is not among them.
const YEAR_FIRST = [notation('iso8601'), ...formats('yyyy-MM-dd HH:mm:ss z')];
const WORDED = [
  notation('rfc822'),
  ...formats('EEE, MMM d yyyy HH:mm:ss z', 'EEE, d MMM yyyy h:mm a z', 'EEE, d MMM yyyy h:mm:ss a z', 'MMMM d, yyyy'),
];

/** RSS asks for RFC 822 and Atom for ISO 8601, but either turns up in both, and one bad date shouldn't cost the feed. */
export class FeedDate {
  constructor(
    readonly text: string,
    /** Undefined if the text is in no known notation. */
    readonly value: Date | undefined,
  ) {}

  static decodeXML(decoder: Decoder): FeedDate {
    const content = decoder.singleValueContainer();
    const text = content.decode(String);
    for (const Notation of /^\d{4}/.test(text) ? YEAR_FIRST : WORDED) {
      try {
        return new FeedDate(text, content.decode(Notation).value);
      } catch (error) {
        if (!(error instanceof DecodingError)) throw error;
      }
    }
    return new FeedDate(text, undefined);
  }

  encodeXML(encoder: Encoder): void {
    encoder.singleValueContainer().encode(this.text);
  }
}
