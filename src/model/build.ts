// Makes an instance from the values of its fields, for the decoder, for JSON and for `create`.

import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import { declarationOf, ownOptions } from './declarations.js';
import { nameOf } from './labels.js';
import { type Member, readMember, writeMember } from './members.js';
import type { TypeOptions } from './options/options.js';
import type { Model } from './types.js';

/** What `FieldSource.valueOf` gives to leave a field with the value that the constructor gave it. */
export const INITIAL = Symbol('initial');

/** Where the values of an instance come from, and who hears when user code throws. */
export interface FieldSource<M extends Member> {
  /** The fields to set on a new object, in order. */
  membersOf(target: object): readonly M[];
  /** The value of a field of `target`. Undefined takes its initial value away. */
  valueOf(member: M, target: object): unknown;
  /** A constructor, a `construct` or the setter of `member` threw. For the first two, the result stands for the instance. */
  failed(thrown: unknown, what: string, member?: M): unknown;
  /** Adds what is no field, before the object becomes the instance. */
  extend?(target: object): void;
}

/** Makes the instances of one class. */
export class Builder {
  private readonly construct: TypeOptions['construct'];
  /** What `new` is called on: the class, or a constructor that does nothing. */
  private readonly Target: new () => object;
  /** Whether a new object has no initial values. */
  private readonly startsEmpty: boolean;

  constructor(readonly model: Model) {
    this.construct = declarationOf(model).construct;
    this.startsEmpty = this.construct !== undefined || ownOptions(model)?.dataOnly === true;
    this.Target = this.construct ? Object : this.startsEmpty ? blankOf(model) : (model as new () => object);
  }

  build<M extends Member>(source: FieldSource<M>): unknown {
    const { model, construct, startsEmpty } = this;
    let target: object;
    try {
      target = new this.Target();
    } catch (thrown) {
      return source.failed(thrown, `new ${model.name}() failed`);
    }
    const members = source.membersOf(target);
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      if (member.isComputed) continue;
      const value = source.valueOf(member, target);
      if (value === undefined ? startsEmpty : typeof value === 'symbol' && value === INITIAL) continue;
      try {
        if (construct !== undefined) (target as Record<string, unknown>)[member.property!] = value;
        else if (value !== undefined || readMember(member, target) !== undefined) writeMember(member, target, value);
      } catch (thrown) {
        source.failed(thrown, describeFailedSet(member, target), member);
      }
    }
    source.extend?.(target);
    return construct === undefined ? target : this.constructFrom(target, source);
  }

  private constructFrom<M extends Member>(fields: object, source: FieldSource<M>): unknown {
    const { model, construct } = this;
    let instance: unknown;
    try {
      instance = construct!(fields);
    } catch (thrown) {
      return source.failed(thrown, `the construct of ${model.name} failed`);
    }
    if (instance instanceof model) return instance;
    const name = nameOf(model);
    throw new ModelError(`construct gave ${describe(instance)} for ${name}: give ${name} a construct that makes one`);
  }
}

function describeFailedSet({ label }: Member, target: object): string {
  const remedy = Object.isExtensible(target) ? '' : ' (a class that freezes itself needs @XMLType({ construct }))';
  return `${label} can't be set${remedy}`;
}

/** Unlike `Object.create`, a constructor lets the engine learn how much room its objects need. */
function blankOf(model: Model): new () => object {
  function Blank(): void {}
  Blank.prototype = model.prototype as object;
  return Blank as unknown as new () => object;
}
