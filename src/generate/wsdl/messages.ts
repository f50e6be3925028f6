// The schema components that an operation's messages are. Those that no schema declares, such as rpc wrappers, are
// made up here, and become classes like any other.

import type { ComplexType, ElementDeclaration, Globals, Name, Particle, Schema, Type } from '../components.js';
import { pascalCase } from '../names/identifiers.js';
import { remember } from '../remember.js';
import type { Report, SourceLocation } from '../report.js';
import { EncodedTypes } from './encoding.js';
import type { WSDLNode } from './node.js';
import type { BoundMessage } from './operations.js';

/** What a Body holds. */
export interface Payload {
  readonly element: ElementDeclaration;
  /** The element stands for the Body itself. */
  readonly isBody: boolean;
}

export class Messages {
  readonly #typedParts = new Map<unknown, ElementDeclaration>();
  #classNames: Set<string> | undefined;

  constructor(
    private readonly schema: Schema,
    private readonly globals: Globals,
    private readonly report: Report,
  ) {}

  /** For one client. */
  encodedTypes(): EncodedTypes {
    return new EncodedTypes(this.schema, this.globals);
  }

  /** Basic Profile R2729 and R2735: the wrapper is named for the operation, and its accessors are in no namespace. */
  rpc(local: string, { parts, namespace }: BoundMessage, place: SourceLocation, isEncoded: boolean): Payload {
    const accessors = parts.map((part) => {
      if (!part.attribute('element')) return this.#accessor(part, '');
      this.#warn(part, 'is an element in an rpc message', "it is sent inside an element of the part's name");
      return element({ namespace: '', local: part.name }, sequence([this.#declared(part)], part.place), part.place);
    });
    const wrapper = element({ namespace, local }, sequence(accessors, place), place);
    return { element: isEncoded ? this.#yielding(wrapper) : wrapper, isBody: false };
  }

  /** Undefined for an empty Body. `local` names the class of a Body that holds more than one element. */
  document(local: string, { parts, namespace }: BoundMessage, place: SourceLocation): Payload | undefined {
    if (parts.length === 0) return undefined;
    const typed = parts.filter((part) => !part.attribute('element'));
    if (parts.length === 1 && typed.length === 0) return { element: this.#declared(parts[0]), isBody: false };

    const body = (type: Type): Payload => ({ element: element({ namespace, local }, type, place), isBody: true });
    const only = parts.length === 1 ? this.#typeOf(parts[0]) : undefined;
    // WSDL 1.1, 3.5: the type of the part is that of the Body.
    if (only?.kind === 'complex' && !only.text) {
      this.#warn(parts[0], 'is a type in a document message', 'its elements are sent directly in the Body');
      return body(only);
    }
    for (const part of typed) {
      this.#warn(part, 'is a type in a document message', "it is sent as an element of the part's name");
    }
    const children = parts.map((part) => (typed.includes(part) ? this.#accessor(part, '') : this.#declared(part)));
    return body(sequence(children, place));
  }

  /** The element that a part is by itself: a header, or the detail of a fault. */
  part(part: WSDLNode, namespace: string, isEncoded: boolean): ElementDeclaration {
    if (part.attribute('element')) return this.#declared(part);
    return remember(this.#typedParts, part.element, () => {
      const accessor = this.#accessor(part, namespace);
      // A part that is named after its type shares that type's class.
      const { type } = accessor;
      const isShared = type.kind === 'complex' && pascalCase(type.name?.local ?? '') === pascalCase(part.name);
      return isEncoded && !isShared ? this.#yielding(accessor) : accessor;
    });
  }

  #declared(part: WSDLNode): ElementDeclaration {
    return this.globals.element(part.reference('element'), part.place);
  }

  #accessor(part: WSDLNode, namespace: string): ElementDeclaration {
    const { name: local, place, documentation } = part;
    return { ...element({ namespace, local }, this.#typeOf(part), place), documentation };
  }

  #typeOf(part: WSDLNode): Type {
    if (!part.attribute('type')) part.fail(`the part ${part.name} needs the attribute element or type`);
    return this.globals.type(part.reference('type'), part.place);
  }

  /** In an encoded service the schema's types are what users name, so the class of a message gives way to them. */
  #yielding(message: ElementDeclaration): ElementDeclaration {
    const { roots, types, importedTypes } = this.schema;
    this.#classNames ??= new Set(
      [...roots, ...types, ...importedTypes].flatMap((one) =>
        'name' in one && one.name ? pascalCase(one.name.local) : [],
      ),
    );
    const { local } = message.name;
    return this.#classNames.has(pascalCase(local)) ? Object.assign(message, { words: `${local} message` }) : message;
  }

  #warn(part: WSDLNode, problem: string, outcome: string): void {
    this.report.warn(`the part ${part.name} ${problem}, which services read in several ways: ${outcome}`, part.place);
  }
}

function element(name: Name, type: Type, place: SourceLocation): ElementDeclaration {
  return { kind: 'element', name, type, place };
}

function sequence(elements: readonly ElementDeclaration[], place: SourceLocation): ComplexType {
  const particles = elements.map((term) => ({ min: 1, max: 1, term }));
  return {
    kind: 'complex',
    attributes: [],
    content: { min: 1, max: 1, term: { kind: 'sequence', particles, place } },
    place,
  };
}

/** Whether an element of this type may be empty, so that a call needs no argument. */
export function needsNothing(type: Type | undefined): boolean {
  if (type === undefined || type.kind === 'anyType') return true;
  if (type.kind !== 'complex' || type.text || type.isAbstract) return false;
  const isOwnEmpty =
    !type.attributes.some(({ isRequired }) => isRequired) && (!type.content || isEmptiable(type.content));
  return isOwnEmpty && needsNothing(type.base);
}

function isEmptiable({ min, term }: Particle): boolean {
  return min === 0 || ((term.kind === 'sequence' || term.kind === 'all') && term.particles.every(isEmptiable));
}
