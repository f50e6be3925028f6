// Expressions as source text, and the imports that they need.

import { array, call, type Code, literal, object, prefixed, property, quote } from './code.js';
import { type Expression, MAIN, XS_ENTRY } from './description.js';
import { print } from './print.js';

/** Collects what the module uses, so that it imports nothing else. */
export class Imports {
  private readonly names = new Map<string, Set<string>>([[MAIN, new Set()]]);

  /** Takes `name`, `type Name`, `name as other` or `* as name`, and gives the identifier. */
  use(name: string, from = MAIN): string {
    this.names.set(from, (this.names.get(from) ?? new Set()).add(name));
    return name.split(' ').at(-1)!;
  }

  xs(name: string): string {
    return `${this.use('* as xs', XS_ENTRY)}.${name}`;
  }

  lines(): string[] {
    const order = (name: string): string => name.replace(/^type /, '').toLowerCase();
    const rank = (from: string): string => `${from.startsWith(MAIN) ? 0 : 1}${from}`;
    const modules = [...this.names.keys()].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
    return modules.flatMap((from) => {
      const all = [...this.names.get(from)!].sort((a, b) => (order(a) < order(b) ? -1 : 1));
      const named = all.filter((name) => !name.startsWith('*'));
      const clauses = [...(named.length > 0 ? [object(named)] : []), ...all.filter((name) => name.startsWith('*'))];
      const end = ` from ${quote(from)};`;
      return clauses.map((clause) => print(prefixed('import ', clause), '', end.length) + end);
    });
  }
}

export function codeOf(expression: Expression, imports: Imports): Code {
  const inner = (part: Expression): Code => codeOf(part, imports);
  switch (expression.kind) {
    case 'literal':
      return literal(expression.value);
    case 'words':
      return { words: expression.text };
    case 'reference':
    case 'global':
      return expression.name;
    case 'import': {
      const { name, from, as = name } = expression;
      if (from === XS_ENTRY && !expression.as) return imports.xs(name);
      return imports.use(as === name ? name : `${name} as ${as}`, from);
    }
    case 'call':
      return call(print(inner(expression.callee)), ...expression.parameters.map(inner));
    case 'thunk': {
      const result = inner(expression.result);
      return prefixed('() => ', expression.result.kind === 'object' ? call('', result) : result);
    }
    case 'array':
      return array(expression.items.map(inner), expression.isFilled);
    case 'object':
      return object(
        expression.properties.map(({ key, value, documentation }) => {
          if (key === undefined) return prefixed('...', inner(value));
          const isShorthand =
            value.kind === 'reference' &&
            value.name === key &&
            !documentation &&
            (expression.isFilled || /^[a-z]/.test(key));
          return isShorthand ? key : property(key, inner(value), documentation);
        }),
        false,
        expression.isFilled,
      );
  }
}
