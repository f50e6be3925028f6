// The option `names`. It is applied last, so a new name changes no other.

import { allFields, type Definition, type FieldModel, fieldsOf, originalField } from '../fields/module.js';
import { GenerateError } from '../report.js';

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

// JavaScript's reserved words, and the names of TypeScript's own types.
const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield any bigint boolean
  never number object string symbol unknown`.split(/\s+/);

/** What a module imports or declares in lower case. `await` would take an export named `then` for a promise. */
export const LOWER_CASE_NAMES = [
  ...KEYWORDS,
  ...'choice defineModel namespaces nullable soap then tokens xs'.split(' '),
];

export class Renames {
  private readonly unused: Map<string, string>;
  /** Every generated name that was asked about, to suggest one for a misspelling. */
  private readonly known = new Set<string>();

  constructor(private readonly entries: Readonly<Record<string, string>> = {}) {
    this.unused = new Map(Object.entries(entries));
    for (const [old, name] of this.unused) {
      if (IDENTIFIER.test(name) && name !== '__proto__') continue;
      const remedy = name.includes('.') ? `: write only the new name, as in --name Order.id=number` : '';
      throw new GenerateError(`--name ${old}=${name}: "${name}" can't be a name in JavaScript${remedy}`);
    }
  }

  get isEmpty(): boolean {
    return Object.keys(this.entries).length === 0;
  }

  /**
   * The final names of all that shares one scope, such as a module's exports, or the members of the class `owner`.
   * Each may be renamed, to a name that no other has and that is not `reserved`.
   */
  apply(generated: readonly string[], reserved: readonly string[], owner?: string): string[] {
    const keys = generated.map((name) => (owner ? `${owner}.${name}` : name));
    const names = generated.map((name, index) => this.take(keys[index]) ?? name);
    for (const [index, name] of names.entries()) {
      if (name === generated[index]) continue;
      if (reserved.includes(name)) throw this.refusal(keys[index], 'is reserved');
      if (names.indexOf(name) !== names.lastIndexOf(name)) throw this.refusal(keys[index], 'is taken');
    }
    return names;
  }

  /** A field has one name in its class and in all subclasses, and may be renamed through any of them. */
  applyToFields(
    owners: ReadonlyMap<Definition, string>,
    generated: (field: FieldModel) => string,
    reserved: readonly string[],
  ): (field: FieldModel) => string {
    const membersOf = (owner: Definition) => (owner.kind === 'class' ? allFields(owner) : fieldsOf(owner));
    const keys = new Map<FieldModel, string>();
    for (const [owner, ownerName] of owners) {
      for (const field of membersOf(owner)) {
        const key = `${ownerName}.${generated(field)}`;
        const name = this.take(key);
        if (name === undefined) continue;
        const earlier = keys.get(originalField(field)) ?? key;
        if (this.entries[earlier] !== name) throw this.refusal(key, `differs from that for ${earlier}, the same field`);
        if (reserved.includes(name)) throw this.refusal(key, 'is reserved');
        keys.set(originalField(field), key);
      }
    }
    const nameOf = (field: FieldModel): string =>
      keys.has(originalField(field)) ? this.entries[keys.get(originalField(field))!] : generated(field);
    for (const [owner, ownerName] of owners) {
      const members = membersOf(owner);
      for (const field of members.filter((member) => keys.has(originalField(member)))) {
        if (!members.some((other) => other !== field && nameOf(other) === nameOf(field))) continue;
        throw this.refusal(keys.get(originalField(field))!, `is taken in ${ownerName}`);
      }
    }
    return nameOf;
  }

  /** A misspelt name would else do nothing. */
  checkAllUsed(): void {
    const [old] = this.unused.keys();
    if (old === undefined) return;
    const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
    const [first, ...rest] = old.split('.');
    // The class may have been given by its new name, and the field by its name in XML.
    const owner = Object.keys(this.entries).find((key) => !key.includes('.') && this.entries[key] === first) ?? first;
    const wanted = plain([owner, ...rest].join('.'));
    const known = [...this.known];
    const near =
      known.find((name) => plain(name) === wanted) ??
      known.find((name) => plain(name).endsWith(`.${wanted.split('.').at(-1)}`));
    const remedy = near
      ? `did you mean ${near}?`
      : 'write Class or Class.field, as the module spells it without --name';
    throw new GenerateError(`--name ${old}: nothing that is generated has this name: ${remedy}`);
  }

  private take(old: string): string | undefined {
    this.known.add(old);
    this.unused.delete(old);
    return Object.hasOwn(this.entries, old) ? this.entries[old] : undefined;
  }

  private refusal(old: string, problem: string): GenerateError {
    return new GenerateError(`--name ${old}=${this.entries[old]}: the name ${problem}`);
  }
}
