import { type Decoder, DecodingError, type Encoder, XMLText } from 'xml-codable';

const AnyDate = XMLText(Date, {
  // None of these can mistake the day for the month, which is why 05/03/2024 is not among them.
  dateStrategy: [
    'iso8601',
    'rfc822',
    { format: 'yyyy-MM-dd HH:mm:ss z' },
    { format: 'EEE, MMM d yyyy HH:mm:ss z' },
    { format: 'EEE, d MMM yyyy h:mm a z' },
    { format: 'EEE, d MMM yyyy h:mm:ss a z' },
    { format: 'MMMM d, yyyy' },
  ],
});

/** RSS asks for RFC 822 and Atom for ISO 8601, but either turns up in both. A bad date shouldn't cost the feed. */
export class FeedDate {
  constructor(
    readonly text: string,
    /** Undefined if the text is in no known notation. */
    readonly value: Date | undefined,
  ) {}

  static decodeXML(decoder: Decoder): FeedDate {
    const content = decoder.singleValueContainer();
    const text = content.decode(String);
    try {
      return new FeedDate(text, content.decode(AnyDate));
    } catch (error) {
      if (!(error instanceof DecodingError)) throw error;
      return new FeedDate(text, undefined);
    }
  }

  encodeXML(encoder: Encoder): void {
    encoder.singleValueContainer().encode(this.text);
  }
}
