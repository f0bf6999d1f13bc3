import type { Finding, Fix, Rule } from '../../language/checking';
import type { TextEdit } from '../../text/edit';
import { nearestName } from '../../text/nearest';
import type { Project } from '../../workspace/project';
import { groupBy } from '../analysis/group-by';
import type { Unit } from '../analysis/package';
import type { Problem, UnknownName } from '../analysis/problem';
import { descendantsOf } from '../syntax/children';
import type { Name, Script, SyntaxNode } from '../syntax/tree';
import { doubtfulNames } from './echoes';

/** A finding before it is given its rule. */
export type Report = Omit<Finding, 'rule'>;

/** One diagnostic code, and how to find it. */
export interface Check {
  readonly rule: Rule;
  /** With `stops`, an error keeps the script from running. All other findings of such a check become messages of the run. */
  readonly inPreview?: 'stops' | 'shows';
  readonly reportsSyntax?: boolean;
  /** A syntax error anywhere in the file could mislead it, so it waits until there is none. */
  readonly needsWholeScript?: boolean;
  find(unit: Unit, project: Project): Report[];
}

export function problemsOf<Kind extends Problem['kind']>(
  unit: Unit,
  kind: Kind,
): (Problem & { kind: Kind })[] {
  return unit.problems.filter((problem): problem is Problem & { kind: Kind } => problem.kind === kind);
}

const nodesByKind = new WeakMap<Script, Map<string, SyntaxNode[]>>();

export function nodesOf<Kind extends SyntaxNode['kind']>(
  unit: Unit,
  kind: Kind,
): (SyntaxNode & { kind: Kind })[] {
  const { script } = unit;
  const byKind = nodesByKind.get(script) ?? groupBy(descendantsOf(script.statements), (node) => node.kind);
  nodesByKind.set(script, byKind);
  return (byKind.get(kind) ?? []) as (SyntaxNode & { kind: Kind })[];
}

export function fixOf({ script }: Unit, title: string, ...edits: readonly TextEdit[]): Fix {
  return { title, edits: edits.map((edit) => ({ ...edit, path: script.file.path })) };
}

/** Each search goes through all names in scope, which would take too long for a file that is full of unknown ones. */
const MOST_SUGGESTIONS = 100;

/** `sentence` says what is unknown; the report adds the nearest name, and the fix for it. */
export function reportUnknown(
  unit: Unit,
  kind: UnknownName['kind'],
  sentence: (problem: UnknownName) => string,
): Report[] {
  const doubtful = doubtfulNames(unit.script);
  const problems = problemsOf(unit, kind).filter(({ name }) => !doubtful.has(name.text));
  return problems.map((problem, index) => {
    const { question, fixes } = suggest(
      unit,
      problem.name,
      index < MOST_SUGGESTIONS ? problem.candidates() : [],
    );
    const severity = problem.mayExist ? 'warning' : 'error';
    return { span: problem.name.span, message: sentence(problem) + question, severity, fixes };
  });
}

export function suggest(
  unit: Unit,
  { text, span }: Name,
  candidates: Iterable<string>,
): { question: string; fixes: Fix[] } {
  const meant = nearestName(text, candidates);
  if (meant === undefined) return { question: '', fixes: [] };
  return {
    question: ` Did you mean ${meant}?`,
    fixes: [fixOf(unit, `Change to ${meant}`, { span, text: meant })],
  };
}
