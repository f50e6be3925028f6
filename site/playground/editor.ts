// CodeMirror's set-up. Its colours are variables of style.css, so that they follow the site's light or dark theme.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { xml } from '@codemirror/lang-xml';
import { HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, lintKeymap } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension, type Text } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Problem } from './protocol.js';

export interface EditorOptions {
  readonly label: string;
  readonly language: 'xml' | 'typescript';
  readonly readonly?: boolean;
  readonly hint?: string;
}

const colours = HighlightStyle.define([
  { tag: [tags.tagName, tags.typeName, tags.className], color: 'var(--code-name)' },
  { tag: [tags.attributeName, tags.meta, tags.function(tags.variableName)], color: 'var(--code-attribute)' },
  { tag: [tags.string, tags.attributeValue], color: 'var(--code-string)' },
  { tag: [tags.keyword, tags.number, tags.bool, tags.null, tags.character], color: 'var(--code-keyword)' },
  { tag: [tags.comment, tags.angleBracket, tags.processingInstruction], color: 'var(--code-quiet)' },
]);

const theme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--vp-font-family-mono)', lineHeight: '1.6' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--vp-c-text-1)' },
  '.cm-gutters': { backgroundColor: 'var(--vp-c-bg)', color: 'var(--code-quiet)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 4px 0 12px' },
  '.cm-placeholder': { color: 'var(--code-quiet)', whiteSpace: 'normal' },
  '.cm-lintRange-error': { backgroundColor: 'var(--vp-c-danger-soft)' },
  '.cm-lint-marker': { width: '0.7em', height: '0.7em', margin: '0.3em auto 0' },
  '.cm-tooltip, .cm-panels': { backgroundColor: 'var(--vp-c-bg-elv)', color: 'var(--vp-c-text-1)' },
  '.cm-tooltip': { border: '1px solid var(--vp-c-border)', borderRadius: '6px', maxWidth: 'min(480px, 90vw)' },
  '.cm-button': { background: 'var(--vp-c-bg-soft)' },
  '.cm-textfield': { background: 'var(--vp-c-bg)' },
});

/** Tab is not bound, so it moves the focus on, as it does everywhere else. */
export function extensionsFor({ label, language, readonly = false, hint }: EditorOptions): Extension {
  return [
    lineNumbers(),
    readonly ? [] : [history(), indentOnInput(), lintGutter()],
    highlightSpecialChars(),
    language === 'xml' ? xml() : javascript({ typescript: true }),
    syntaxHighlighting(colours),
    theme,
    hint ? placeholder(hint) : [],
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
    EditorState.readOnly.of(readonly),
    EditorView.contentAttributes.of({ 'aria-label': label, ...(readonly && { inputmode: 'none' }) }),
    // The pane around the editor takes dropped files.
    EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
  ];
}

/** The text to mark for a problem, which knows only where it starts. One with no column marks its line. */
export function rangeOf(text: Text, { line = 1, column, found }: Problem): { from: number; to: number } {
  const whole = text.line(Math.min(line, text.lines));
  if (column === undefined) return { from: whole.to - whole.text.trimStart().length, to: whole.to };
  const from = Math.min(whole.from + column - 1, whole.to);
  const rest = text.sliceString(from, Math.min(whole.to, from + 500));
  // A mismatch starts at its element or attribute. Where the refused text follows, that is the better mark.
  const opening = /^(<[^<>]*>\s*|[^\s<>="']+\s*=\s*["'])/.exec(rest)?.[0] ?? '';
  if (found && rest.startsWith(found, opening.length)) {
    return { from: from + opening.length, to: from + opening.length + found.length };
  }
  const [token] = /^(<\/?[^\s<>/]*|[^\s<>="']+\s*=\s*("[^"]*"|'[^']*')|[^\s<>]+|.)?/.exec(rest)!;
  return { from, to: from + token.length };
}
