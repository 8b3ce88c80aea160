// The read-only code viewer that the preview and the comparison share.
import './code.css';
import { LanguageDescription, syntaxHighlighting } from '@codemirror/language';
import { languages } from '@codemirror/language-data';
import { EditorSelection, EditorState, StateEffect, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';

// Only the lines in view are in the page, so the browser's own Select All would miss the rest.
function selectAll(view: EditorView): boolean {
  view.dispatch({ selection: EditorSelection.range(0, view.state.doc.length) });
  return true;
}

export function readOnlyCode(label: string): Extension {
  return [
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    keymap.of([{ key: 'Mod-a', run: selectAll }]),
    // Controls, and the invisible marks that reorder text, are shown as signs.
    highlightSpecialChars({ addSpecialChars: /[\u202a-\u202c\u2068]/ }),
    syntaxHighlighting(classHighlighter),
  ];
}

/** Adds the highlighting that goes with a file's name, once it has loaded. Until then the text is plain. */
export async function highlight(name: string, views: readonly EditorView[]): Promise<void> {
  const description =
    LanguageDescription.matchFilename(languages, name) ??
    LanguageDescription.matchFilename(languages, name.toLowerCase());
  const language = await description?.load();
  if (language) for (const view of views) view.dispatch({ effects: StateEffect.appendConfig.of(language) });
}
