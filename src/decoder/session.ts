import {
  type Attribute,
  type ElementBox,
  isNameless,
  KeyedBox,
  type Origin,
  SingleKeyedBox,
} from '../boxes/elements.js';
import { NullBox } from '../boxes/leaves.js';
import { clip } from '../describe.js';
import type { CodingKey, ErrorPlace, Repair, SourcePosition } from '../errors.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { Plan } from '../plan/plan.js';
import type { TextInput } from '../xml/text-input.js';
import { NamespaceSubstitutes } from './mismatches/namespaces.js';
import { type Listener, listenerOf, type MismatchReport, Recovery, type Repairs } from './mismatches/recovery.js';
import { StrictCheck } from './mismatches/strict.js';
import type { DecoderSettings } from './options.js';

/** The field whose value is being decoded: how messages name it, and whether it may be left empty. */
export interface FieldInfo {
  readonly label: string;
  readonly optional: boolean;
  readonly hasDefault: boolean;
}

export function required(label: string): FieldInfo {
  return { label, optional: false, hasDefault: false };
}

/** Where a mismatch is: in the document, and in the value. */
export interface ErrorLocation {
  readonly box: ElementBox;
  readonly path: CodingPath;
  readonly attribute?: Attribute | undefined;
}

/** The state of one call. */
export abstract class Session extends Recovery<ErrorLocation> {
  /** Set by a subclass that must see every claimed element pass through `decode`. */
  isObserved = false;
  /** How many elements have kept content so far. */
  keptCount = 0;
  /** The classes whose `decodeXML` is running, each with its element. */
  byHand: { readonly model: unknown; readonly box: ElementBox; readonly outer: Session['byHand'] } | undefined =
    undefined;
  private keptVersions: Set<string> | undefined = undefined;
  private substitutes: NamespaceSubstitutes | undefined = undefined;

  readonly maxScalarLength: number;
  /** Undefined while a class that is coded by hand runs, since it may catch what is reported. */
  strict: StrictCheck | undefined;

  constructor(
    readonly settings: DecoderSettings,
    /** Undefined for a DOM. */
    readonly input: TextInput | undefined,
    listener: Listener | undefined = listenerOf(settings.onMismatch),
  ) {
    super(listener);
    this.maxScalarLength = settings.limits.maxScalarLength;
    this.strict = this.newCheck();
  }

  /** The value of an element, or `OMITTED`. Undefined if it is empty and `field` allows that. */
  abstract decode(plan: Plan, box: ElementBox, path: CodingPath, field: FieldInfo): unknown;

  /** `decode` for a class that is coded by hand. Validation skips its element, so what it asks for is validated apart. */
  decodeApart(plan: Plan, box: ElementBox, path: CodingPath, field: FieldInfo): unknown {
    const decode = (): unknown => this.decode(plan, box, path, field);
    const outer = this.strict;
    this.strict = this.newCheck();
    try {
      return this.strict ? this.strict.run(plan, box, path, false, decode) : decode();
    } finally {
      this.strict = outer;
    }
  }

  /** Decodes as if the element `name`, at the place of `box`, held just `text`. This is how a repair's text is read. */
  decodeInstead(text: string, plan: Plan, { box, path }: ErrorLocation, field: FieldInfo, name?: Name): unknown {
    const value = text || NullBox.instance;
    if (name) return this.decode(plan, new SingleKeyedBox(name, value, box as KeyedBox, box.origin), path, field);
    const attributes = box.attributes.filter((attribute) => !attribute.name.isSchemaInstance('nil'));
    const copy = new KeyedBox(box.name, attributes, box.scope, box.parent, box.origin, undefined);
    copy.ordinal = box.ordinal;
    if (text) copy.append(text);
    return this.decode(plan, copy, path, field);
  }

  /** Of the URIs that the model allows for a prefix, those that kept content was read in. */
  get versions(): Set<string> {
    return (this.keptVersions ??= new Set());
  }

  /** The document's namespaces that have been reported as wrong, and are read as the model's. */
  get namespaces(): NamespaceSubstitutes {
    return (this.substitutes ??= new NamespaceSubstitutes());
  }

  /** What a prefix in a value means. Canonical XML drops such declarations, so the `namespaces` option stands in. */
  uriOf(prefix: string, box: ElementBox): string | undefined {
    return box.scope.uriOf(prefix) ?? this.settings.context.scope.uriOf(prefix);
  }

  positionOf(origin: Origin): SourcePosition | undefined {
    if (typeof origin === 'number') return this.input?.source.position(origin);
    if (!origin || !('lineNumber' in origin) || !origin.lineNumber) return undefined;
    return { line: origin.lineNumber, column: origin.columnNumber ?? 1, excerpt: '' };
  }

  subjectOf({ box, attribute }: Pick<ErrorLocation, 'box' | 'attribute'>): string {
    let element: ElementBox | undefined = box;
    while (element && isNameless(element)) element = element.parent;
    const tag = element ? `<${clip(element.name.qualified)}>` : 'the document';
    return attribute ? `the attribute ${clip(attribute.name.qualified)} of ${tag}` : tag;
  }

  protected override ask(report: MismatchReport, at: ErrorLocation, repairs: Repairs): Repair | undefined {
    return this.strict?.admits(report, at) === false ? undefined : super.ask(report, at, repairs);
  }

  private newCheck(): StrictCheck | undefined {
    const { settings } = this;
    return settings.strict ? new StrictCheck(settings, (report, at) => super.ask(report, at, 'none')) : undefined;
  }

  protected locate({ box, path, attribute }: ErrorLocation): ErrorPlace {
    const position = this.positionOf((attribute ?? box).origin);
    return { codingPath: path.keys, path: xmlPath(box, attribute), position };
  }

  inside(at: ErrorLocation, keys: readonly CodingKey[]): ErrorLocation {
    return { ...at, path: keys.reduce((outer, key) => outer.to(key), at.path) };
  }
}

/** Such as `/catalog/book[2]/@id`. */
function xmlPath(box: ElementBox, attribute: Attribute | undefined): string {
  let path = attribute ? `/@${attribute.name.qualified}` : '';
  for (let step: ElementBox | undefined = box; step; step = step.parent) {
    if (!isNameless(step)) path = `/${clip(step.name.qualified, 200)}${step.ordinal ? `[${step.ordinal}]` : ''}${path}`;
  }
  return path || '/';
}
