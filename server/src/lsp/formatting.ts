import { Refusal, unlessRefused } from '../refusal';
import { formattingEdits, languageOf } from '../service/languages';
import { applyEdits } from '../text/edit';
import { touches } from '../text/span';
import { COMPONENT_ENDINGS, hasEnding } from '../workspace/paths';
import { replaceText } from '../workspace/replace-file';
import { toSpan, toTextEdits, uriOf } from './convert';
import type { Session } from './session';

export function provideFormatting(session: Session): void {
  const { connection } = session;

  // A file that cannot be formatted gets no edits and no message, because this also runs on every save.
  connection.onDocumentFormatting((params) =>
    session.feature(params, (document, language) => toTextEdits(document.file, language.format(document))),
  );

  connection.onDocumentRangeFormatting((params) =>
    session.feature(params, (document, language) => {
      const { file } = document;
      const { start, end } = params.range;
      const lastLine = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
      const lines = { start: file.lineSpan(start.line).start, end: file.lineSpan(lastLine).end };
      // The edit that indents the first line may begin on the line before it.
      const edits = language.format(document).filter(({ span }) => touches(lines, span.end));
      return toTextEdits(file, edits);
    }),
  );

  session.onRequest('dovetail/rewrite', ({ uri, name }) =>
    session.command(uri, (document, language) => {
      if (name === 'format') return toTextEdits(document.file, language.format(document));
      const rewrite = language.rewrites[name];
      if (!rewrite) throw new Refusal('This command works on Roomle components only.');
      return toTextEdits(document.file, rewrite(document));
    }),
  );

  session.onRequest('dovetail/components', () => {
    const { folders, workspace } = session;
    const paths = new Set(folders.flatMap((folder) => workspace.filesUnder(folder)));
    const isComponent = (path: string): boolean => {
      const file = hasEnding(path, ...COMPONENT_ENDINGS)
        ? unlessRefused(() => workspace.glance(path))
        : undefined;
      return file !== undefined && languageOf(file)?.id === 'rcjson';
    };
    return [...paths].filter(isComponent).map((path) => uriOf(session, path));
  });

  session.onRequest('dovetail/formatComponent', ({ uri, normalize }) =>
    session.command(uri, (document, language) => {
      const { file } = document;
      const edits = formattingEdits(document, language, normalize);
      const changed = edits.length > 0;
      if (session.openDocuments.has(file.path)) return { changed, edits: toTextEdits(file, edits) };
      if (changed) replaceText(session.workspace, file, applyEdits(file.text, edits));
      return { changed, edits: [] };
    }),
  );

  session.onRequest('dovetail/toggleComment', ({ uri, selections }) =>
    session.command(uri, (document, { editing }) => {
      const spans = selections.map((range) => toSpan(document.file, range));
      return toTextEdits(document.file, editing.toggleComment?.(document, spans) ?? []);
    }),
  );
}
