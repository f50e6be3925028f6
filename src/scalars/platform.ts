// What differs between JavaScript environments. Test runners and frames bring their own `Date` and `Uint8Array`, for
// which `instanceof` and `===` fail.

/** Below this length, a loop is quicker than a native call. */
const SHORT = 40;

let decoder: TextDecoder | undefined;
let encoder: TextEncoder | undefined;
let reused: Uint8Array | undefined;

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]';
}

/** `Date`, or what fake timers put in its place, whether or not they are still on. A user's subclass is neither. */
export function isDateClass(type: unknown): boolean {
  if (typeof type !== 'function' || !('UTC' in type)) return false;
  return type === Date || type.prototype === Date.prototype || /^(?:Clock|Mock)?Date$/.test(type.name);
}

/** The text of the first `length` codes. Jest's jsdom has no `TextDecoder` or `TextEncoder`. */
export function asciiText(codes: Uint8Array, length = codes.length): string {
  if (length <= SHORT) {
    const list = new Array<number>(length);
    for (let index = 0; index < length; index++) list[index] = codes[index];
    return String.fromCharCode(...list);
  }
  const used = codes.subarray(0, length);
  if (typeof TextDecoder === 'undefined') return Array.from(used, (code) => String.fromCharCode(code)).join('');
  return (decoder ??= new TextDecoder()).decode(used);
}

/**
 * A buffer that starts with the codes of a text, or undefined unless the text is ASCII. The next call overwrites it.
 * A loop over a buffer is twice as quick as one over a string that was cut from a document.
 */
export function asciiCodes(text: string): Uint8Array | undefined {
  reused ??= new Uint8Array(65_536);
  const codes = text.length > reused.length ? new Uint8Array(text.length) : reused;
  if (text.length > SHORT && typeof TextEncoder !== 'undefined') {
    const { read, written } = (encoder ??= new TextEncoder()).encodeInto(text, codes);
    return read === text.length && written === read ? codes : undefined;
  }
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 127) return undefined;
    codes[index] = code;
  }
  return codes;
}
