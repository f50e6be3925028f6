// What differs between JavaScript environments. Test runners and frames bring their own `Date` and `Uint8Array`, for
// which `instanceof` and `===` fail.

let decoder: TextDecoder | undefined;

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

/** One native call makes a flat string, many times faster than joining characters. Jest's jsdom lacks that call. */
export function asciiText(codes: Uint8Array): string {
  if (typeof TextDecoder === 'undefined') return Array.from(codes, (code) => String.fromCharCode(code)).join('');
  return (decoder ??= new TextDecoder()).decode(codes);
}
