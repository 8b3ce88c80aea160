import { Compartment, type Extension } from '@codemirror/state';
import { Decoration, EditorView, lineNumbers } from '@codemirror/view';
import { useEffect, useRef, type ReactNode } from 'react';
import type { TextPreview } from '../../../shared/preview';
import { highlight, readOnlyCode } from '../../ui/code';

interface CodeViewProps {
  readonly name: string;
  readonly label: string;
  readonly preview: TextPreview;
  readonly wraps: boolean;
}

const previewCompartment = new Compartment();
const wrappingCompartment = new Compartment();
const MATCH = Decoration.mark({ tagName: 'mark' });

function numbersAndMark({ firstLine, mark }: TextPreview): Extension {
  const marks = mark && mark.to > mark.from ? [MATCH.range(mark.from, mark.to)] : [];
  return [
    lineNumbers({ formatNumber: (line) => String(line + firstLine - 1) }),
    EditorView.decorations.of(Decoration.set(marks)),
  ];
}

function show(view: EditorView, preview: TextPreview): void {
  const { text, mark } = preview;
  // More of the same text is appended, so that the reader keeps their place.
  const shown = view.state.doc.toString();
  const from = text.startsWith(shown) ? shown.length : 0;
  view.dispatch({
    changes: { from, to: shown.length, insert: text.slice(from) },
    effects: previewCompartment.reconfigure(numbersAndMark(preview)),
  });
  if (mark) view.dispatch({ effects: EditorView.scrollIntoView(mark.from, { y: 'center', xMargin: 120 }) });
}

export default function CodeView({ name, label, preview, wraps }: CodeViewProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  useEffect(() => {
    const extensions = [readOnlyCode(label), previewCompartment.of([]), wrappingCompartment.of([])];
    const made = (view.current = new EditorView({ parent: host.current ?? undefined, extensions }));
    void highlight(name, [made]);
    return () => made.destroy();
  }, [name, label]);
  useEffect(() => {
    view.current?.dispatch({
      effects: wrappingCompartment.reconfigure(wraps ? EditorView.lineWrapping : []),
    });
  }, [name, label, wraps]);
  useEffect(() => {
    if (view.current) show(view.current, preview);
  }, [name, label, preview]);
  return <div ref={host} className="code" dir="ltr" />;
}
