/** The fenced blocks of a Markdown page. `line` is the opening fence's, from 1; `heading` is the last one above it. */
export function codeBlocksOf(markdown) {
  const blocks = [];
  let heading;
  let open;
  for (const [index, text] of markdown.split(/\r?\n/).entries()) {
    const [, margin, fence, info] = /^([ >]*)(`{3,}|~{3,})([^`]*)$/.exec(text) ?? [];
    if (!open) {
      if (fence) open = { margin, fence, words: info.trim().split(/\s+/), line: index + 1, lines: [] };
      else heading = /^#+ (.*)/.exec(text)?.[1] ?? heading;
    } else if (fence?.startsWith(open.fence) && !info.trim()) {
      const [language, ...flags] = open.words;
      blocks.push({ language: language.toLowerCase(), flags, heading, line: open.line, code: open.lines.join('\n') });
      open = undefined;
    } else {
      open.lines.push(text.slice(open.margin.length));
    }
  }
  if (open) throw new Error(`the code block at line ${open.line} is never closed`);
  return blocks;
}
