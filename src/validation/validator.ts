// Checks one element and all inside it, as its tokens come. It keeps a frame for each open element, and nothing else
// but IDs and keys.

import { type Attribute, type ElementBox, isNameless } from '../boxes/elements.js';
import { describe } from '../describe.js';
import { isBlank, trimSpace } from '../keys/characters.js';
import type { Key } from '../keys/key.js';
import type { Name } from '../keys/name.js';
import type { Context, Plan, ScalarPlan } from '../plan/plan.js';
import { checkAttributes } from './attributes.js';
import { ChildrenCheck } from './children.js';
import {
  asGlobal,
  type ConstraintWatcher,
  declareAs,
  type ElementDeclaration,
  type Globals,
  type TypeDefinition,
} from './declarations.js';
import { selectType } from './subtypes.js';
import { Values } from './values.js';
import { type NodeRef, refuse, type Reporter, tagOf, type Violation } from './violations.js';

/** An open element. */
class Frame {
  box!: ElementBox;
  element!: ElementDeclaration;
  type!: TypeDefinition;
  /** Those of the nearest class that has any. */
  globals: Globals | undefined = undefined;
  scalar: ScalarPlan | undefined = undefined;
  text = '';
  isBound = false;
  isNil = false;
  /** Whether `children` is in use. */
  hasChildren = false;
  /** Whether even whitespace is too much. */
  isEmpty = false;
  /** Whether its content has been refused, so that more of it is no news. */
  isRefused = false;

  constructor(readonly children: ChildrenCheck<ElementDeclaration>) {}
}

export class Validator implements Reporter {
  readonly values: Values;
  private readonly frames: Frame[] = [];
  private depth = 0;
  /** How many of the open elements are not checked. */
  private skipped = 0;
  private watcher: ConstraintWatcher | undefined = undefined;
  /** For each wrong namespace that has been reported, those that it stood for. */
  private readonly versions = new Map<string, string[]>();

  constructor(
    private readonly reporter: Reporter,
    private readonly context: Context,
    userInfo: unknown,
    /** Whether a coder judges the texts of fields. */
    private readonly hasCoder: boolean,
  ) {
    this.values = new Values(this, context, userInfo);
  }

  /** Whether whitespace matters in the element at hand. */
  get readsBlanks(): boolean {
    const frame = this.frames[this.depth - 1];
    return frame !== undefined && (frame.scalar !== undefined || frame.isEmpty);
  }

  report(violation: Violation): void {
    this.watcher?.excuse();
    this.reporter.report(violation);
  }

  hold(node: NodeRef): NodeRef {
    return this.reporter.hold(node);
  }

  uriOf(prefix: string, box: ElementBox): string | undefined {
    // Canonical XML drops the declarations that only values use, so the `namespaces` option stands in.
    const uri = box.scope.uriOf(prefix) ?? this.context.scope.uriOf(prefix);
    return (uri && this.versions.get(uri)?.[0]) ?? uri;
  }

  /** Reports, once for each pair of namespaces, that a name is in the wrong one. */
  refuseNamespace(node: NodeRef, right: Name): void {
    const [found, expected] = [(node.attribute ?? node.box).name.uri ?? '', right.uri ?? ''];
    const known = this.versions.get(found) ?? [];
    if (known.includes(expected)) return;
    this.versions.set(found, [...known, expected]);
    const [actual, wanted] = [found, expected].map((uri) => (uri ? `the namespace ${describe(uri)}` : 'no namespace'));
    refuse(this, 'namespace', node, `is in ${actual}, but should be in ${wanted}`, expected, found);
  }

  /** Starts the outermost element. Gives false, and skips it, if it is not `key`, or no case of a choice. */
  startRoot(box: ElementBox, plan: Plan, key?: Key): boolean {
    const { context } = this;
    const choice = plan.kind === 'named' ? plan.record : undefined;
    let name = box.name.readAs ?? box.name;
    const fits = choice ? choice.elements.find(name) !== undefined : !key || key.matches(name, context.matching);
    const namesake = fits ? undefined : (choice?.elements.namesakes(name)[0]?.key ?? key);
    if (namesake?.name.local === name.local) this.refuseNamespace({ box }, (name = namesake.name));
    const isOther = key !== undefined && !key.matches(name, context.matching);
    let element = isOther ? undefined : declareAs(context, choice && isNameless(box) ? choice : plan, name);
    // Nothing says whether an element from the middle of a document is nillable.
    if (element?.type?.record?.readsNil && !this.values.isWholeDocument) element = { ...element, isNillable: true };
    element &&= asGlobal(element, name);
    this.enter(box, element, undefined);
    return element !== undefined;
  }

  start(box: ElementBox): void {
    const parent = this.frames[this.depth - 1];
    this.enter(box, this.skipped > 0 ? undefined : this.declarationIn(parent, box), parent);
  }

  /** A whole element that has no attributes and no children. */
  leaf(box: ElementBox, text: string): void {
    if (this.skipped > 0) return;
    const parent = this.frames[this.depth - 1];
    const element = this.declarationIn(parent, box);
    const type = element?.type;
    if (type?.isPlain === true && isPlain(element!) && this.watcher?.minds(box.name) !== true) {
      const isBound = parent.isBound && element!.isBound;
      return this.values.check(type.text!, text, box, undefined, isBound, element!.hasDefault);
    }
    this.enter(box, element, parent);
    this.text(text);
    this.end();
  }

  text(text: string): void {
    if (this.skipped > 0 || text === '') return;
    const frame = this.frames[this.depth - 1];
    if (frame.scalar !== undefined) frame.text += text;
    else if (frame.isEmpty || !isBlank(text)) this.takeText(frame, text);
  }

  end(): void {
    if (this.skipped > 0) return void this.skipped--;
    const frame = this.frames[--this.depth];
    const { box, element, type, isNil } = frame;
    const scalar = frame.isRefused ? undefined : frame.scalar;
    let { text } = frame;
    if (frame.hasChildren) frame.children.close();
    if (scalar !== undefined) {
      const declared = element.text ?? element.type!.text;
      // The default or fixed value of the element holds for the type that `xsi:type` names, too.
      const fallback = declared?.codec.defaultText;
      if (declared && declared !== scalar && (fallback !== undefined || element.text)) {
        if (text === '' && fallback !== undefined) text = fallback;
        else this.values.check(declared, text, box, undefined, false, false, false);
      }
      const isBound = frame.isBound && type.isTextBound && scalar === type.text;
      this.values.check(scalar, text, box, undefined, isBound, element.hasDefault);
    }
    if (this.watcher?.end(scalar, text, isNil) === false) this.watcher = undefined;
  }

  private declarationIn(parent: Frame, box: ElementBox): ElementDeclaration | undefined {
    const { type, children } = parent;
    if (type.content === undefined) return undefined;
    if (!parent.hasChildren || parent.element.text !== undefined) return this.refuseChild(parent, box);
    const leaf = children.take(box, box.name);
    if (leaf === undefined) return this.declarationOfStranger(parent, box);
    if (leaf.wildcard === undefined) return (leaf.element ??= type.childOf(leaf));
    if (leaf.route) return declareAs(type.context, leaf.route.plan, box.name);
    const { globals } = parent;
    if (leaf.wildcard.process === 'missing') {
      return refuse(this, 'unknown', { box }, "can't be validated: the schema of its namespace is missing", '');
    }
    if (leaf.wildcard.process === 'skip' || !globals) return undefined;
    const element = globals.element(box.name, type);
    if (element) return element;
    const hasType = box.attributes.some(({ name }) => name.isSchemaInstance('type'));
    if (leaf.wildcard.process === 'lax' || hasType || globals.isPartial) return globals.anyElement(type);
    const expected = 'an element that the schema declares';
    return refuse(this, 'unknown', { box }, `is not allowed in ${tagOf(parent.box)}: expected ${expected}`, expected);
  }

  /** For a child that the model has no name for. It may be the right name in a wrong namespace. */
  private declarationOfStranger(parent: Frame, box: ElementBox): ElementDeclaration | undefined {
    const { type, children } = parent;
    const { names } = type.content!;
    const known = this.versions.get(box.name.uri ?? '');
    const isMeant = ({ name }: Key): boolean => known?.includes(name.uri ?? '') || children.expects(name);
    const right = names.namesakes(box.name).find(({ key }) => isMeant(key))?.key.name;
    if (right) {
      this.refuseNamespace({ box }, right);
      const leaf = children.take(box, right);
      return leaf?.child && { ...(leaf.element ??= type.childOf(leaf)), isBound: false };
    }
    children.refuseUnknown(box);
    return undefined;
  }

  private enter(box: ElementBox, element: ElementDeclaration | undefined, parent: Frame | undefined): void {
    let type = element?.type;
    if (type === undefined) return void this.skipped++;
    element = element!;
    const { attributes } = box;
    const globals = type.globals ?? parent?.globals;
    let isBound = element.isBound && (parent?.isBound ?? this.hasCoder);
    let nil: Attribute | undefined;
    let hasType = false;
    for (let index = 0; index < attributes.length; index++) {
      const { name } = attributes[index];
      if (name.isPlain) continue;
      if (name.isSchemaInstance('nil')) nil = attributes[index];
      else if (name.isSchemaInstance('type')) hasType = true;
    }
    const { subtypes } = element;
    const selects =
      hasType || (subtypes !== undefined && (subtypes.base.isAbstract || subtypes.discriminator !== undefined));
    if (selects && element.refusal === undefined) {
      const declared = type;
      type = selectType(box, element, globals, this);
      if (type === undefined) return void this.skipped++;
      isBound &&= type === declared || subtypes?.byPrototype.has(type.model?.prototype) === true;
    }
    const refusal = element.refusal ?? type.refusal;
    if (refusal !== undefined) {
      refuse(this, 'unknown', { box }, refusal, '');
      return void this.skipped++;
    }

    const frame = (this.frames[this.depth++] ??= new Frame(new ChildrenCheck(this)));
    frame.box = box;
    frame.element = element;
    frame.type = type;
    frame.globals = globals;
    frame.text = '';
    frame.isRefused = false;
    if (element.constraints.length > 0) this.watcher ??= element.constraints[0].watch(this.reporter);
    this.watcher?.start(box, element, type, globals);
    frame.isNil = nil !== undefined && element.isNillable !== undefined && this.isNil(box, nil, element);
    frame.isBound = isBound && !frame.isNil;
    frame.scalar = frame.isNil ? undefined : (type.text ?? element.text);
    frame.isEmpty = globals !== undefined && (frame.isNil || (type.isChildless && !type.isMixed));
    frame.hasChildren = type.content !== undefined && !type.isChildless && !frame.isNil;
    if (frame.hasChildren) frame.children.open(type.content!, box);
    if (attributes.length > 0 || type.requiredAttributes.length > 0) checkAttributes(frame, this);
  }

  private isNil(box: ElementBox, attribute: Attribute, { isNillable }: ElementDeclaration): boolean {
    const found = trimSpace(attribute.value);
    if (!isNillable) refuse(this, 'nil', { box }, "has xsi:nil, but can't be nil", 'a value', found);
    else if (!/^(true|false|1|0)$/.test(found)) this.values.refuse('value', { box, attribute }, found, 'true or false');
    return found === 'true' || found === '1';
  }

  private takeText(frame: Frame, text: string): void {
    if (frame.isNil || !(frame.type.isMixed || frame.type.content === undefined)) {
      this.refuseContent(frame, `the text ${describe(trimSpace(text) || text)}`, trimSpace(text));
    }
  }

  private refuseChild(parent: Frame, box: ElementBox): undefined {
    if (parent.isNil || parent.scalar) return this.refuseContent(parent, tagOf(box), box.name.qualified);
    const expected = `the end of ${tagOf(parent.box)}`;
    return refuse(this, 'unknown', { box }, `is not allowed in ${tagOf(parent.box)}: expected ${expected}`, expected);
  }

  /** Refuses text or an element where the type has room for none, once in each element. */
  private refuseContent(frame: Frame, what: string, found: string): undefined {
    const { box, scalar, isNil, type } = frame;
    if (frame.isRefused) return;
    frame.isRefused = true;
    const expected = scalar?.codec.description ?? (isNil || type.isChildless ? 'nothing' : 'only elements');
    const fault = `${isNil ? 'is nil, but ' : ''}holds ${what}: expected ${expected}`;
    return refuse(this, isNil ? 'nil' : scalar ? 'value' : 'unknown', { box }, fault, expected, found);
  }
}

function isPlain({ subtypes, text, constraints, refusal }: ElementDeclaration): boolean {
  return (
    text === undefined &&
    refusal === undefined &&
    constraints.length === 0 &&
    subtypes?.base.isAbstract !== true &&
    subtypes?.discriminator === undefined
  );
}
