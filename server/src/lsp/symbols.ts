import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import * as lsp from 'vscode-languageserver/node';
import type { OutlineItem, SymbolKind } from '../language/editing';
import { unlessRefused } from '../refusal';
import type { SourceFile } from '../text/source-file';
import { hasEnding, SOURCE_ENDINGS } from '../workspace/paths';
import { toRange, uriOf } from './convert';
import type { Session } from './session';

const KINDS: Record<SymbolKind, lsp.SymbolKind> = {
  variable: lsp.SymbolKind.Variable,
  parameter: lsp.SymbolKind.Field,
  constant: lsp.SymbolKind.Constant,
  function: lsp.SymbolKind.Function,
  method: lsp.SymbolKind.Method,
  property: lsp.SymbolKind.Property,
  type: lsp.SymbolKind.Class,
  enum: lsp.SymbolKind.Enum,
  value: lsp.SymbolKind.EnumMember,
  module: lsp.SymbolKind.Module,
  group: lsp.SymbolKind.Namespace,
  note: lsp.SymbolKind.String,
};

/** Every component has the same keys and lists, so a search across files leaves those out. */
const LOCAL_KINDS: readonly SymbolKind[] = ['property', 'group', 'value'];
const MOST_MATCHES = 500;

export function provideSymbols(session: Session): void {
  session.connection.onDocumentSymbol((params) =>
    session.feature(params, (document, { editing }) =>
      editing.outline(document).map((item) => toSymbol(document.file, item)),
    ),
  );

  session.connection.onWorkspaceSymbol(async ({ query }, cancellation) => {
    const matches: lsp.WorkspaceSymbol[] = [];
    const pattern = abbreviationPattern(query);
    for (const path of candidatePaths(session)) {
      // Most files can be ruled out without parsing them.
      if (!pattern.test(unlessRefused(() => session.workspace.glance(path))?.text ?? '')) continue;
      matches.push(...symbolsIn(session, path).filter(({ name }) => pattern.test(name)));
      if (matches.length >= MOST_MATCHES || cancellation.isCancellationRequested) break;
      await nextTurn();
    }
    return matches;
  });
}

function toSymbol(
  file: SourceFile,
  { name, detail, kind, span, nameSpan, children }: OutlineItem,
): lsp.DocumentSymbol {
  return {
    // VS Code rejects a whole outline for one blank name.
    name: name.trim() || '(unnamed)',
    detail,
    kind: KINDS[kind],
    range: toRange(file, span),
    selectionRange: toRange(file, nameSpan),
    children: children.map((child) => toSymbol(file, child)),
  };
}

/** Matches a name that has the query's letters in order, as `tblW` stands for `tableWidth`. */
function abbreviationPattern(query: string): RegExp {
  const letters = Array.from(
    query.replace(/\s/g, ''),
    (letter) => `\\u{${letter.codePointAt(0)?.toString(16) ?? ''}}`,
  );
  // Skipping only what is not the next letter leaves nothing to backtrack over.
  const steps = letters.map((letter, index) => (index === 0 ? letter : `[^${letter}"\\n]{0,80}${letter}`));
  return new RegExp(steps.join(''), 'iu');
}

function candidatePaths({ folders, workspace, openDocuments }: Session): Set<string> {
  const saved = folders.flatMap((folder) => workspace.filesUnder(folder));
  return new Set([...openDocuments.keys(), ...saved.filter((path) => hasEnding(path, ...SOURCE_ENDINGS))]);
}

function symbolsIn(session: Session, path: string): lsp.WorkspaceSymbol[] {
  const uri = uriOf(session, path);
  const flatten = (item: OutlineItem): OutlineItem[] => [item, ...item.children.flatMap(flatten)];
  const symbols = session.feature({ textDocument: { uri } }, (document, { editing }) =>
    editing
      .outline(document)
      .flatMap(flatten)
      .filter(({ name, kind }) => name.trim() !== '' && !LOCAL_KINDS.includes(kind))
      .map(({ name, kind, nameSpan }) => ({
        name,
        kind: KINDS[kind],
        containerName: basename(path),
        location: { uri, range: toRange(document.file, nameSpan) },
      })),
  );
  return symbols ?? [];
}
