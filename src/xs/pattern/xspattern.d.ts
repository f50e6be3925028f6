// The package's `exports` hide its own types.
declare module 'xspattern' {
  export function compile(pattern: string): (text: string) => boolean;
}
