// Runs the scalars that the module will hold, so that a literal is read by the code that reads documents, and a facet
// that can't work is found now, with its line.

import { type CodableType, type DecoderOptions, Int, ModelError, tokens, XMLDecoder } from '../../index.js';
import * as xs from '../../xs/index.js';
import type { Literal } from '../components.js';
import { type MappedType, ownScalarOf } from '../options.js';
import { remember } from '../remember.js';
import type { Scalar, Value } from './module.js';
import { type Atom, atomsOf } from './value-types.js';

const TARGETS = { String, Number, Int, BigInt, Date };

// The functions of `xs` are typed for calls that the compiler can see.
const make = xs as unknown as Record<string, (...parameters: unknown[]) => CodableType>;

const isUsers = (atom: Atom): boolean => (atom.kind === 'array' ? atom.of.some(isUsers) : !!ownScalarOf(atom.name));

export class ScalarRunner {
  private readonly types = new Map<Scalar, CodableType>();
  private readonly decoder: XMLDecoder;

  constructor(options?: DecoderOptions) {
    this.decoder = new XMLDecoder(options);
  }

  /** Why the type can't work, or undefined. */
  faultOf(type: Scalar): string | undefined {
    try {
      this.decoder.safeDecode(this.run(type), '<value>0</value>');
      return undefined;
    } catch (error) {
      if (error instanceof ModelError) return error.message.replace(/^the type: /, '');
      throw error;
    }
  }

  /** Undefined if the literal is no value of the type, or if only the user's scalar could tell its value. */
  valueOf(type: Scalar, { text, bindings }: Literal): Value | undefined {
    if (atomsOf(type).some(isUsers)) return undefined;
    const escape = (raw: string): string => raw.replace(/[<>&"\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
    const declarations = [...(bindings ?? [])]
      .filter(([prefix, uri]) => uri !== '' && !/^xml(ns)?$/.test(prefix))
      .map(([prefix, uri]) => ` xmlns${prefix && `:${prefix}`}="${escape(uri)}"`)
      .join('');
    const result = this.decoder.safeDecode(this.run(type), `<value${declarations}>${escape(text)}</value>`);
    return result.success ? (result.data as Value) : undefined;
  }

  private run(type: Scalar): CodableType {
    return remember(this.types, type, () => {
      switch (type.kind) {
        case 'builtIn':
          return make[type.local];
        case 'scalar':
          return this.run(type.type);
        case 'tokens':
          return tokens(this.run(type.type));
        case 'union':
          return make.union(...type.members.map((member) => this.run(member)));
        case 'restrict':
          return make.restrict(this.run(type.type), type.facets);
        case 'readAs':
          return make.readAs(this.run(type.type), ownScalarOf(type.as) ? String : TARGETS[type.as as MappedType]);
        case 'withDefault':
          return make.withDefault(this.run(type.type), type.text);
      }
    });
  }
}
