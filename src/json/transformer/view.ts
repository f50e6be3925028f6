import type { Model } from '../../model/types.js';

/**
 * To class-transformer, which looks first, an instance of `type` whose one property is `first`. To the transforms,
 * which get it as `obj`, it is `object`.
 */
export function viewOf(object: object, type: Model, property: string, first: unknown, value: unknown): object {
  return new Proxy({}, new View(object, type, property, first, value));
}

class View implements ProxyHandler<object> {
  private isListed = false;
  private isRead = false;

  constructor(
    private readonly object: object,
    private readonly type: Model,
    private readonly property: string,
    private readonly first: unknown,
    private readonly value: unknown,
  ) {}

  get(_: object, key: string | symbol): unknown {
    if (!this.isListed) return key === 'constructor' ? this.type : undefined;
    if (key === this.property) {
      const value = this.isRead ? this.value : this.first;
      this.isRead = true;
      return value;
    }
    const member: unknown = Reflect.get(this.object, key);
    // A method may use private fields, which a proxy lacks.
    return typeof member === 'function' && key !== 'constructor' ? member.bind(this.object) : member;
  }

  has(_: object, key: string | symbol): boolean {
    return key in this.object;
  }

  ownKeys(): (string | symbol)[] {
    if (this.isListed) return Object.keys(this.object);
    this.isListed = true;
    return [this.property];
  }

  getOwnPropertyDescriptor(_: object, key: string | symbol): PropertyDescriptor | undefined {
    const own = this.isRead ? Object.getOwnPropertyDescriptor(this.object, key) : { enumerable: true };
    return own && { ...own, configurable: true };
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.object) as object | null;
  }
}
