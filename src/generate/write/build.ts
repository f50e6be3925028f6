// A module's declarations as live classes and types: what importing the printed module would give.

import * as main from '../../index.js';
import * as xs from '../../xs/index.js';
import { type ClassDeclaration, type Declaration, type Expression, MAIN, XS_ENTRY } from './description.js';

type Exports = Record<string, unknown>;
type Class = new () => Exports;

const GLOBALS = { String, Number, BigInt, Date };

/** Gives the module's exports. `imported` has the modules of the user's own scalars. */
export function buildModule(declarations: readonly Declaration[], imported: ReadonlyMap<string, Exports>): Exports {
  const modules = new Map<string, Exports>([...imported, [MAIN, main], [XS_ENTRY, xs]]);
  const scope = new Map<string, unknown>();

  function evaluate(expression: Expression): unknown {
    switch (expression.kind) {
      case 'literal':
        return copyOf(expression.value);
      case 'words':
        return expression.text;
      case 'reference':
        return scope.get(expression.name);
      case 'global':
        return GLOBALS[expression.name];
      case 'import':
        return modules.get(expression.from)![expression.name];
      case 'call':
        return (evaluate(expression.callee) as (...all: unknown[]) => unknown)(...expression.parameters.map(evaluate));
      case 'thunk':
        return () => evaluate(expression.result);
      case 'array':
        return expression.items.map(evaluate);
      case 'object':
        return Object.fromEntries(
          expression.properties.flatMap(({ key, value }) =>
            key === undefined ? Object.entries(evaluate(value) as Exports) : [[key, evaluate(value)]],
          ),
        );
    }
  }

  function buildClass({ name, base, fields, decorators }: ClassDeclaration): unknown {
    const initials = fields.map((field) => [field.name, field.initial] as const);
    const initialise = (instance: Exports): void => {
      for (const [property, initial] of initials) instance[property] = copyOf(initial);
    };
    const model = classOf(base === undefined ? undefined : (scope.get(base) as Class), initialise);
    Object.defineProperty(model, 'name', { value: name });
    const members = Object.fromEntries(fields.map((field) => [field.name, evaluate(field.decorator)]));
    return (main.defineModel as (...all: unknown[]) => unknown)(model, members, ...decorators.map(evaluate));
  }

  const exports: [string, unknown][] = [];
  for (const declaration of declarations) {
    if (declaration.kind === 'statement') {
      evaluate(declaration.value);
      continue;
    }
    const isClass = declaration.kind === 'class';
    const value = isClass ? buildClass(declaration) : evaluate(declaration.value);
    scope.set(declaration.name, value);
    if (isClass || declaration.isExported) exports.push([declaration.name, value]);
  }
  return Object.fromEntries(exports);
}

function classOf(base: Class | undefined, initialise: (instance: Exports) => void): new () => object {
  if (!base) {
    return class {
      constructor() {
        initialise(this as Exports);
      }
    };
  }
  return class extends base {
    constructor() {
      super();
      initialise(this);
    }
  };
}

/** A literal in source text gives a new date or array each time that it runs. */
function copyOf(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (value instanceof Date) return new Date(value);
  if (value instanceof Uint8Array) return new Uint8Array(value);
  return Array.isArray(value) ? value.map(copyOf) : { ...value };
}
