import { type Infer, XMLText } from 'xml-codable';
import * as xs from 'xml-codable/xs';

/**
 * RSS asks for RFC 822 and Atom for ISO 8601, but either turns up in both. A bad date shouldn't cost the feed, so one
 * in no known notation stays text.
 */
export const FeedDate = XMLText(xs.union(Date, String), {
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
export type FeedDate = Infer<typeof FeedDate>;
