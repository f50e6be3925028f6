import { messageOf } from '../../describe.js';
import { isStackOverflow, ModelError, XMLError } from '../../errors.js';
import type { Key, Matching } from '../../keys/key.js';
import type { KeyStrategy } from '../../keys/key-strategy.js';
import type { ModelScope } from '../../keys/model-scope.js';
import type { Name } from '../../keys/name.js';
import { declarationOf, isCodedByHand, namespacesOf } from '../../model/declarations.js';
import { nameOf } from '../../model/labels.js';
import type { CodingOptions, FieldOptions, NodeStrategy, TypeOptions } from '../../model/options/options.js';
import { type Resolved, resolveType } from '../../model/resolve.js';
import type { Model } from '../../model/types.js';
import type { Codec } from '../../scalars/codec.js';
import type { Context, ManualPlan, Plan, RecordPlan, Slot } from '../plan.js';
import { addChildren, addDictionary, addItems } from './children.js';
import { compileClass, compileGroup } from './class.js';
import { Codecs } from './codecs.js';
import { compileDecorator } from './decorator.js';
import { checkedKey } from './key.js';
import { emptyRecord } from './record.js';
import { scalarPlan } from './scalars.js';
import { compileSubtypes } from './subtypes.js';

/** The coder's options that plans depend on. */
export interface PlanOptions extends Omit<CodingOptions, 'userInfo'>, Matching {
  readonly maxScalarLength: number;
  /** Replaces each scalar's codec. SOAP uses it to send bytes as attachments. */
  readonly wrapCodec?: ((codec: Codec) => Codec) | undefined;
}

/** What differs between the contexts of one coder. */
interface Traits extends Pick<FieldOptions, (typeof FIELD_TRAITS)[number]> {
  readonly scope: ModelScope;
  readonly keyStrategy: KeyStrategy;
}

const FIELD_TRAITS = [
  'dateStrategy',
  'dataStrategy',
  'booleanStrategy',
  'timeZone',
  'trim',
  'cdata',
  'itemKey',
] as const;
const COMPARED = ['keyStrategy', ...FIELD_TRAITS] as const;

/** The groups that are being compiled, with no element between them. */
let openGroups: readonly Model[] = [];

function withOpenGroups<T>(groups: readonly Model[], compile: () => T): T {
  const outer = openGroups;
  openGroups = groups;
  try {
    return compile();
  } finally {
    openGroups = outer;
  }
}

/** Compiles types to plans, and keeps them. */
export class CompilingContext implements Context {
  readonly scope: ModelScope;
  readonly keyStrategy: KeyStrategy;
  readonly matching: Matching;
  readonly nodeStrategy: NodeStrategy | undefined;
  readonly itemKey: string | undefined;
  /** By label too, because the messages about a list or a choice name the field that holds it. */
  private plans = new WeakMap<Resolved, Map<string, Plan>>();
  private classPlans = new WeakMap<Model, RecordPlan | ManualPlan>();
  private readonly codecs: Codecs;
  private readonly classScopes = new WeakMap<Model, ModelScope>();
  private readonly versions = new Map<string, Context>();
  private readonly rootKeys = new WeakMap<Resolved, Key | undefined>();

  constructor(
    private readonly options: PlanOptions,
    private readonly traits: Traits,
    /** All contexts with these options. */
    private readonly family: CompilingContext[],
  ) {
    this.scope = traits.scope;
    this.keyStrategy = traits.keyStrategy;
    this.matching = { ignorePrefixes: options.ignorePrefixes, caseInsensitive: options.caseInsensitive };
    this.nodeStrategy = options.nodeStrategy;
    this.itemKey = traits.itemKey;
    this.codecs = new Codecs(
      { ...options, ...traits },
      (type, label) => scalarPlan(this, type, label, 'a token').codec,
    );
    family.push(this);
  }

  plan(type: unknown, label: string): Plan {
    const resolved = resolveType(type, label);
    // Only the messages about a class don't name the field that holds it.
    const key = resolved.xmlType === 'class' ? '' : label;
    const known = this.plans.get(resolved)?.get(key);
    return known ?? this.guarded(label, () => this.keep(resolved, key, this.compile(resolved, label)));
  }

  classPlan(model: Model): RecordPlan | ManualPlan {
    return this.guarded(nameOf(model), () => {
      const context = this.inClass(declarationOf(model));
      let plan = context.classPlans.get(model);
      if (!plan) {
        const record = emptyRecord(context, nameOf(model));
        compileClass(record, context, model);
        plan = isCodedByHand(model) ? { kind: 'manual', model, record, context } : record;
        context.classPlans.set(model, plan);
      }
      return plan;
    });
  }

  groupPlan(model: Model, label: string): RecordPlan {
    if (openGroups.includes(model)) throw new ModelError(`${label}: a class can't be inline in itself`);
    return withOpenGroups([...openGroups, model], () => compileGroup(this, model, label));
  }

  preferring(uris: readonly string[]): Context {
    const key = uris.join(' ');
    let context = this.versions.get(key);
    if (!context) {
      const scope = this.scope.preferring(uris);
      this.versions.set(key, (context = scope ? this.having({ ...this.traits, scope }) : this));
    }
    return context;
  }

  scopeOf(type: unknown, label = 'the type'): ModelScope {
    const resolved = resolveType(type, label);
    if (resolved.xmlType === 'nullable') return this.scopeOf(resolved.type, label);
    if (resolved.xmlType !== 'class') return this.scope;
    let scope = this.classScopes.get(resolved.model);
    if (!scope) {
      scope = this.scope.withinClass(namespacesOf(resolved.model));
      this.classScopes.set(resolved.model, scope);
    }
    return scope;
  }

  elementKey(name: string, type: unknown, label: string): Key {
    return checkedKey(name, label, this.scopeOf(type, label), this.matching, false);
  }

  attributeKey(name: string, label: string): Key {
    return checkedKey(name, label, this.scope, this.matching, true);
  }

  spell(name: Name): string {
    return this.matching.ignorePrefixes ? name.local : this.scope.spell(name.readAs ?? name);
  }

  rootKey(type: unknown): Key | undefined {
    const resolved = resolveType(type, 'the type');
    if (resolved.xmlType === 'nullable') return this.rootKey(resolved.type);
    if (resolved.xmlType !== 'class') return undefined;
    if (!this.rootKeys.has(resolved)) {
      const { root } = declarationOf(resolved.model);
      this.rootKeys.set(resolved, root === undefined ? root : this.elementKey(root, type, nameOf(resolved.model)));
    }
    return this.rootKeys.get(resolved);
  }

  inClass({ namespaces, keyStrategy }: Pick<TypeOptions, 'namespaces' | 'keyStrategy'>): CompilingContext {
    return this.having({
      scope: this.scope.withinClass(namespaces),
      keyStrategy: keyStrategy ?? this.options.keyStrategy ?? 'asIs',
    });
  }

  inField(options: FieldOptions): CompilingContext {
    const given = FIELD_TRAITS.filter((trait) => options[trait] !== undefined);
    if (given.length === 0) return this;
    return this.having({ ...this.traits, ...Object.fromEntries(given.map((trait) => [trait, options[trait]])) });
  }

  private guarded<T>(label: string, compile: () => T): T {
    try {
      return withOpenGroups([], compile);
    } catch (error) {
      // A recursive choice needs its record cached before it is whole, so a failure may have left broken ones.
      for (const context of this.family) {
        context.plans = new WeakMap();
        context.classPlans = new WeakMap();
      }
      if (error instanceof XMLError || isStackOverflow(error)) throw error;
      throw new ModelError(`${label}: a strategy or a late type failed: ${messageOf(error)}`, { cause: error });
    }
  }

  private keep<P extends Plan>(type: Resolved, label: string, plan: P): P {
    this.plans.set(type, (this.plans.get(type) ?? new Map<string, Plan>()).set(label, plan));
    return plan;
  }

  private having(traits: Traits): CompilingContext {
    const isSame = ({ traits: other }: CompilingContext): boolean =>
      other.scope.id === traits.scope.id && COMPARED.every((trait) => other[trait] === traits[trait]);
    return this.family.find(isSame) ?? new CompilingContext(this.options, traits, this.family);
  }

  private compile(type: Resolved, label: string): Plan {
    const record = (fill: (record: RecordPlan) => Slot): RecordPlan => {
      const plan = this.keep(type, label, emptyRecord(this, label));
      plan.valueSlot = fill(plan);
      return plan;
    };
    switch (type.xmlType) {
      case 'class': {
        const { hasSubtypes, abstract } = declarationOf(type.model);
        return hasSubtypes || abstract ? compileSubtypes(this, type.model) : this.classPlan(type.model);
      }
      case 'nullable':
        return { kind: 'nullable', scope: this.scope, plan: this.plan(type.type, label) };
      case 'list':
        return record((plan) => addItems(plan, this, type.type));
      case 'dictionary':
        return record((plan) => addDictionary(plan, this, { label }, type.type));
      case 'choice':
        return record((plan) => addChildren(plan, this, { label }, { type, key: undefined }));
      case 'field':
        return compileDecorator(this, type.spec, label);
      default: {
        const own = this.codecs.of(type, label);
        const codec = this.options.wrapCodec?.(own) ?? own;
        const { trim = codec.preservesSpace ? false : undefined, cdata } = this.traits;
        return { kind: 'scalar', type, codec, scope: this.scope, trim, cdata };
      }
    }
  }
}
