import { codeBlocksOf } from '../code-blocks.mjs';

const TYPESCRIPT = /^([cm]?ts|tsx|typescript)$/;
const JAVASCRIPT = /^([cm]?js|jsx|javascript)$/;

/**
 * The programs on a page. Each ts or js block is one, unless its fence says `continued`, which appends it to the one
 * before. `legacy` asks for experimentalDecorators, and `toolchain` leaves the block to the check of toolchains. The
 * code is padded so that its line numbers are the page's.
 */
export function programsOf(markdown) {
  const programs = [];
  for (const { language, flags, line, code } of codeBlocksOf(markdown)) {
    const typed = TYPESCRIPT.test(language);
    if ((!typed && !JAVASCRIPT.test(language)) || flags.includes('toolchain')) continue;
    const unknown = flags.find((flag) => flag !== 'continued' && flag !== 'legacy');
    if (unknown) {
      throw new Error(`line ${line}: a fence may say "continued", "legacy" or "toolchain", not "${unknown}"`);
    }
    if (!flags.includes('continued')) programs.push({ line, typed, legacy: false, code: '' });
    const program = programs.at(-1);
    if (!program) throw new Error(`line ${line}: there is no block to continue`);
    program.legacy ||= flags.includes('legacy');
    program.code += '\n'.repeat(line + 1 - program.code.split('\n').length) + code;
  }
  return programs;
}
