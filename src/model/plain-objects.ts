export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Sets an own property, even one that is named `__proto__`. */
export function setEntry(record: object, key: string, value: unknown): void {
  // Assigning is much quicker, but would run a setter, or fail where `Object.prototype` is frozen.
  if (key in record) {
    Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
  } else {
    (record as Record<string, unknown>)[key] = value;
  }
}
