import { XMLDecoder } from 'xml-codable';

/** Decodes with a handler that gives `answer`, and returns the value beside the code and path of each mismatch. */
export function hear(type, input, answer = (_error): unknown => undefined, options = {}) {
  const heard: string[] = [];
  const onMismatch = (error) => {
    heard.push(`${error.code} ${error.path}`);
    return answer(error);
  };
  return { value: new XMLDecoder({ ...options, onMismatch }).decode(type, input, options), heard };
}
