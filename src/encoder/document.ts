// The root element and what stands before it.

import { Attribute, type Content, type ElementBox, type KeyedBox } from '../boxes/elements.js';
import { CountedBox } from '../boxes/groups.js';
import { throwFault } from '../boxes/output-checks.js';
import { stripIllegal } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import { ModelScope } from '../keys/model-scope.js';
import { Name } from '../keys/name.js';
import { labelOf } from '../model/labels.js';
import { resolveType, typeOfValue } from '../model/resolve.js';
import { decodedRootOf, impliedTypeName, rootModel } from '../model/subtypes.js';
import type { Context, RecordPlan } from '../plan/plan.js';
import { rootContext } from '../plan/root-context.js';
import { unwritableInStream, type XMLDeclaration, xmlDeclaration } from '../xml/header.js';
import type { OutputFormat } from '../xml/output-format.js';
import { encodeChild } from './children.js';
import { fail, mismatch, untyped } from './failures.js';
import { checkName, elementName } from './names.js';
import type { EncodeOptions } from './options.js';
import { Respeller } from './prefixes.js';
import { doctypeBoxes, prologBoxes } from './prolog.js';
import { GroupCheck } from './read-back.js';
import { asChild, OMITTED, type Session } from './session.js';
import { OutputCheck } from './strict.js';
import { addDeclarations, asKeyed, newBox, sortAttributes } from './tags.js';

const TOP = CodingPath.root;
const LIST = 'the list';

/** One call of an encoder. */
export class DocumentEncoder {
  readonly declaration: XMLDeclaration | undefined;
  readonly format: OutputFormat;
  private readonly context: Context;
  private readonly rootAttributes: readonly Attribute[];
  /** How the last item of a top-level list was written, since the next is most likely of the same type. */
  private lastItem: { type: unknown; plan: RecordPlan; name: Name | undefined } | undefined = undefined;
  private groups: GroupCheck | undefined = undefined;
  private readonly respeller: Respeller | undefined;
  private readonly check: OutputCheck | undefined;

  constructor(
    private readonly session: Session,
    outer: Context,
    private readonly options: EncodeOptions,
    isStream = false,
  ) {
    const { indent, selfClose, coding, prefixes, sortKeys } = session.settings;
    const { report } = session.reporter;
    this.respeller = prefixes && new Respeller(prefixes, report, sortKeys);
    this.declaration = xmlDeclaration(options.header);
    const unwritable =
      isStream && this.declaration ? unwritableInStream(this.declaration) : this.declaration?.unwritable;
    this.format = { indent, selfClose, unwritable, isFaithful: false, report };
    this.rootAttributes = Object.entries(options.rootAttributes ?? {}).flatMap(([key, value]) =>
      this.rootAttribute(key, value),
    );
    // A prefix that the root declares binds the model's keys too.
    const bound = this.rootAttributes.flatMap(({ name, value }) =>
      name.declares === undefined ? [] : [[name.declares, value] as const],
    );
    const namespaces = bound.length > 0 ? { ...Object.fromEntries(bound), ...coding.namespaces } : undefined;
    this.context = namespaces ? rootContext({ ...coding, namespaces }) : outer;
    this.check = session.settings.strict ? new OutputCheck(session, this.context) : undefined;
  }

  root(value: unknown, given: unknown = this.options.type): ElementBox {
    const { context } = this;
    const decoded = given === undefined ? decodedRootOf(value) : undefined;
    const type = given ?? decoded?.model ?? (Array.isArray(value) ? undefined : this.rootTypeOf(value));
    const resolved = type === undefined ? undefined : resolveType(type, 'the type');
    if (resolved?.xmlType === 'nullable' && value !== null) {
      if (resolveType(resolved.type, 'the type').xmlType === 'list') return this.root(value, resolved.type);
    }
    if (resolved === undefined || resolved.xmlType === 'list') {
      if (!Array.isArray(value)) mismatch('an array', LIST, value, TOP);
      const itemType = resolved?.type;
      const box = this.listRoot(itemType);
      const make = (index: number): Content => this.item(itemType, value[index], index);
      const checked = this.check && Array.from(value, (_, index) => make(index));
      this.finishList();
      box.append(new CountedBox(value.length, checked ? (index) => checked[index] : make));
      return box;
    }
    const label = labelOf(type);
    const plan = context.plan(type, label);
    // The case of a choice that is the root itself brings its own name.
    const name = plan.kind === 'named' ? Name.written('root') : this.rootName(type, label, decoded?.name);
    const root = this.session.encode(plan, value, name, TOP, label);
    // A document can't go on without its root.
    if (root === OMITTED) throw this.session.reporter.last!;
    const finished = this.finishRoot(root);
    this.check?.root(finished, plan);
    return finished;
  }

  /** The root as it is to be written. */
  output(root: ElementBox): ElementBox {
    return this.respeller?.root(root) ?? root;
  }

  /** The same for an item of a stream, whose root has been given to `output`. */
  outputItem(item: Content): Content {
    return this.respeller?.item(item) ?? item;
  }

  /** The root of a top-level list, without its items. */
  listRoot(itemType: unknown): KeyedBox {
    const box = newBox(this.rootName(String, LIST), TOP);
    const isMixed = itemType !== undefined && (this.context.plan([itemType], LIST) as RecordPlan).isMixed;
    box.isIndentable = true;
    if (isMixed) box.preservesSpace = true;
    const root = this.finishRoot(box) as KeyedBox;
    this.check?.startList(root);
    return root;
  }

  item(itemType: unknown, value: unknown, index: number): Content {
    const item = this.encodeItem(itemType, value, index);
    return this.check && item !== '' ? this.check.item(item, this.lastItem!.plan) : item;
  }

  /** After the last item. */
  finishList(): void {
    this.check?.finish();
  }

  private encodeItem(itemType: unknown, value: unknown, index: number): Content {
    const { context, options, session } = this;
    const path = TOP.to(index);
    const type = itemType ?? typeOfValue(value);
    if (type === undefined) {
      const repair = session.reporter.repair(untyped(value), value, path);
      const isRepaired = repair && 'value' in repair && typeOfValue(repair.value) !== undefined;
      return isRepaired ? this.encodeItem(itemType, repair.value, index) : '';
    }
    if (this.lastItem === undefined || this.lastItem.type !== type) {
      const { itemKey } = options;
      const name =
        itemKey === undefined ? context.rootKey(type)?.name : elementName(context, itemKey, type, 'itemKey', TOP);
      this.lastItem = { type, plan: context.plan([type], LIST) as RecordPlan, name };
    }
    const { plan, name } = this.lastItem;
    const target = plan.slots[0].target!;
    if (plan.slots[0].hasGroups) {
      if (index === 0 || !this.groups) this.groups = new GroupCheck(session, plan, plan.slots[0]);
      return this.groups.add(encodeChild(session, plan, target, value, path), path);
    }
    if (target.kind === 'choice' || name === undefined) return encodeChild(session, plan, target, value, path);
    return asChild(session.encode(target.plan, value, name, path, LIST));
  }

  prolog(root: ElementBox): Content[] {
    const { prolog, doctype } = this.options;
    const header = this.declaration ? [this.declaration.box] : [];
    if (prolog === undefined && doctype === undefined) return header;
    return [...header, ...prologBoxes(prolog, this.session.settings.strips), ...doctypeBoxes(doctype, root.name)];
  }

  private rootTypeOf(value: unknown): unknown {
    const type = typeOfValue(value) ?? throwFault(untyped(value), TOP);
    const resolved = resolveType(type, 'the type');
    return resolved.xmlType === 'class' && this.options.rootKey === undefined ? rootModel(resolved.model) : type;
  }

  private rootName(type: unknown, label: string, decoded?: Name): Name {
    const { rootKey } = this.options;
    if (rootKey !== undefined) return elementName(this.context, rootKey, type, 'rootKey', TOP);
    const name = this.context.rootKey(type)?.name ?? decoded;
    if (name !== undefined) return name;
    const resolved = resolveType(type, label);
    const isNamed = resolved.xmlType === 'class' && impliedTypeName(resolved.model) !== undefined;
    const asSubtype = isNamed ? ". To write it with xsi:type, pass { type } with the class of the root's element" : '';
    fail(`${label} has no root name: pass rootKey, or give the class @XMLRoot${asSubtype}`, TOP);
  }

  private rootAttribute(key: string, value: unknown): Attribute[] {
    if (value === undefined) return [];
    if (typeof value === 'object' || typeof value === 'function' || typeof value === 'symbol') {
      mismatch('a string', `the root attribute ${key}`, value, TOP, 'only text can be written');
    }
    const text = this.session.settings.strips ? stripIllegal(String(value)) : String(value);
    return [new Attribute(Name.written(checkName(key, 'the root attribute', TOP)), text, TOP)];
  }

  private finishRoot(root: ElementBox): ElementBox {
    const { namespaces } = this.session.settings.coding;
    if (namespaces === undefined && this.rootAttributes.length === 0) return root;
    const box = asKeyed(root);
    addDeclarations(box, ModelScope.empty.declarations(namespaces));
    for (const { name, value } of this.rootAttributes) {
      const uri = name.declares === undefined ? undefined : box.declarations?.get(name.declares);
      if (uri !== undefined && uri !== value) {
        fail(`rootAttributes and the model bind ${name.qualified} to different URIs`, TOP);
      }
    }
    // A declaration that the value has kept from its document need not be made twice.
    const isKept = ({ name, value }: Attribute): boolean =>
      name.declares !== undefined &&
      box.attributes.some((own) => own.name.qualified === name.qualified && own.value === value);
    box.attributes = [...this.rootAttributes.filter((attribute) => !isKept(attribute)), ...box.attributes];
    if (this.session.settings.sortKeys) sortAttributes(box);
    return box;
  }
}
