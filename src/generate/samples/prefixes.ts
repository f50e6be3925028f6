import { type Name, XML } from '../components.js';
import type { Shape } from './shapes.js';

export interface Binding {
  readonly namespace: string;
  /** The shape of the element that declares it. */
  owner?: Shape;
}

/** The bindings in force at an element, by prefix. The default namespace has the prefix `''`. */
export type Scope = ReadonlyMap<string, Binding>;

export const OUTERMOST: Scope = new Map([
  ['', { namespace: '' }],
  ['xml', { namespace: XML }],
]);

const PREFIX_IN_VALUE = /(?<![\p{L}\d_.-])[\p{L}_][\p{L}\d_.-]*(?=:[\p{L}_*])/gu;

export const isDeclaration = (attribute: string): boolean => attribute === 'xmlns' || attribute.startsWith('xmlns:');

/** How the samples use prefixes, in names and in values. */
export class SamplePrefixes {
  private readonly firstUsed = new Map<string, string>();
  private readonly inValues = new Map<string, Set<string>>();

  /** Undefined if the prefix is not declared. */
  resolve(written: string, scope: Scope, isAttribute = false): Name | undefined {
    const colon = written.indexOf(':');
    if (colon < 0 && isAttribute) return { namespace: '', local: written };
    const prefix = written.slice(0, Math.max(colon, 0));
    const namespace = scope.get(prefix)?.namespace ?? '';
    const local = written.slice(colon + 1);
    if (colon >= 0 && (!prefix || !namespace || !local || local.includes(':'))) return undefined;
    if (prefix && !this.firstUsed.has(namespace)) this.firstUsed.set(namespace, prefix);
    return { namespace, local };
  }

  /**
   * A value such as `tns:Order`, an XPath, or the list of prefixes in `mc:Ignorable`, means something only with its
   * declarations. So the element that makes them has to keep them.
   */
  noteValue(value: string, scope: Scope, isAttribute: boolean): void {
    if (scope.size === OUTERMOST.size) return;
    if (value.includes(':')) for (const [prefix] of value.matchAll(PREFIX_IN_VALUE)) this.keep(prefix, scope);
    if (!isAttribute || !scope.has(value.split(' ', 1)[0])) return;
    const words = value.split(' ');
    if (words.every((word) => scope.has(word))) for (const word of words) this.keep(word, scope);
  }

  private keep(prefix: string, scope: Scope): void {
    const binding = prefix ? scope.get(prefix) : undefined;
    if (!binding?.owner) return;
    binding.owner.declaresForValues = true;
    this.inValues.set(prefix, (this.inValues.get(prefix) ?? new Set<string>()).add(binding.namespace));
  }

  /** A prefix for each namespace, but none that a value uses for another: the model's binding would replace that. */
  nameCandidates(): Map<string, string> {
    const isFree = ([namespace, prefix]: [string, string]): boolean =>
      [...(this.inValues.get(prefix) ?? [])].every((used) => used === namespace);
    return new Map([...this.firstUsed].filter(isFree));
  }
}
