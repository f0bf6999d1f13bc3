import type { DockingEvent } from '../../component/docking';
import type { Assignment, Scripted } from '../../component/fields';
import { Scope, type Variables } from '../interpreter/scope';
import { areEqual } from '../values/comparison';
import { frozen, type Value } from '../values/value';
import type { Member } from './member';
import type { Port } from './port';

/** What a side calls the other one, besides `other`. */
const OTHER_SIDE = { parent: 'child', child: 'parent', sibling: 'sibling' } as const;

/**
 * Runs what docking sets off, in the kernel's order. `first` is the parent, or the sibling that speaks first.
 * Connections that are made in one go share `changed`: see `takeTurn`.
 */
export function connect(first: Port, second: Port, changed = new Set<Member>()): void {
  first.partners.push(second);
  second.partners.push(first);
  takeTurn(first, second, 'onDock', changed);
  takeTurn(second, first, 'onDock', changed);
  takeTurn(first, second, 'onUpdate', changed);
  for (const member of react(second, first, 'onUpdate')) changed.add(member);
}

/** `first` is the child, or the sibling that leaves. */
export function disconnect(first: Port, second: Port, changed = new Set<Member>()): void {
  takeTurn(first, second, 'onUnDock', changed);
  takeTurn(second, first, 'onUnDock', changed);
  first.partners = first.partners.filter((port) => port !== second);
  second.partners = second.partners.filter((port) => port !== first);
}

/** Tells the other side of an update of this one. Only its script answers, so that it can fetch values. */
export function passOn(own: Port, other: Port): void {
  react(own, other, 'onUpdate');
  runAssignmentScript(other, own, other.connector.events.onUpdate.script);
}

/** Whether the masks match and both conditions hold. */
export function fits(parent: Port, child: Port, isPreview: boolean): boolean {
  return parent.mask === child.mask && allows(child, parent, isPreview) && allows(parent, child, isPreview);
}

/** Whether the condition of one side holds. What it assigns lasts only until it ends. */
export function allows(own: Port, other: Port | undefined, isPreview: boolean): boolean {
  const { condition } = own.connector;
  if (!condition) return true;
  const shadow = (variables: Variables): Variables => new Scope(variables, undefined, false);
  const connection = (port: Port): Variables =>
    new Scope(port.variables, new Map([['isPreview', isPreview]]), false);
  const contexts = other
    ? contextsOf(own, connection(own), shadow(other.member.instance.variables), connection(other))
    : new Map([['connection', connection(own)]]);
  return own.member.instance.flag(condition, true, { contexts, writes: false });
}

/** Keeps users from changing what its parent and children assign at every update. Siblings lock nothing. */
export function lockAssignedParameters(member: Member): void {
  const partners = member.childLinks.map(({ child }) => child);
  if (member.parentLink) partners.push(member.parentLink.parent);
  const assignments = partners.flatMap(({ connector }) => connector.events.onUpdate.assignments);
  const keys = new Set(assignments.map(({ key }) => key.value));
  for (const { key, state } of member.instance.allOffered()) state.isLocked = keys.has(key);
}

/** Afterwards each side that this or an earlier turn has changed runs its `onUpdate`, but is not validated. */
function takeTurn(own: Port, other: Port, event: DockingEvent, changed: Set<Member>): void {
  for (const member of react(own, other, event)) changed.add(member);
  for (const member of changed) {
    if (member === own.member || member === other.member) member.instance.runOnUpdate();
  }
}

/** Returns the components that it has changed, which are then stale. */
function react(own: Port, other: Port, event: DockingEvent): Member[] {
  const { silentAssignments, assignments, selfAssignments, script } = own.connector.events[event];
  return [
    ...assignAll(own, silentAssignments, other.member),
    ...assignAll(own, assignments, other.member),
    ...assignAll(own, selfAssignments, own.member),
    ...runAssignmentScript(own, other, script),
  ];
}

/** The kernel goes by the order of the keys, not by that of the file. */
function assignAll(port: Port, assignments: readonly Assignment[], target: Member): Member[] {
  if (assignments.length === 0) return [];
  const variables = new WatchedVariables(target);
  for (const { key, value } of assignments.toSorted((a, b) => (a.key.value < b.key.value ? -1 : 1))) {
    const result = port.member.instance.run(value, port.options);
    if (result === undefined) continue;
    variables.set(key.value, result);
    target.instance.write(key.value, result);
  }
  return variables.commit();
}

function runAssignmentScript(own: Port, other: Port, script: Scripted | undefined): Member[] {
  if (!script) return [];
  const [variables, others] = [new WatchedVariables(own.member), new WatchedVariables(other.member)];
  const contexts = contextsOf(own, own.variables, others, other.variables);
  own.member.instance.run(script, { variables, contexts, writes: true });
  return [...variables.commit(), ...others.commit()];
}

function contextsOf(
  own: Port,
  connection: Variables,
  other: Variables,
  otherConnection: Variables,
): Map<string, Variables> {
  return new Map([
    ['connection', connection],
    ['other', other],
    [OTHER_SIDE[own.connector.side], other],
    ['other_connection', otherConnection],
  ]);
}

/** The variables of a component, with a note of what they held before they were written. */
class WatchedVariables implements Variables {
  private readonly before = new Map<string, Value | undefined>();

  constructor(private readonly member: Member) {}

  /** Frozen, so that changing an array makes a copy, which can be compared with the old one. */
  get(name: string): Value | undefined {
    return frozen(this.member.instance.variables.get(name));
  }

  set(name: string, value: Value): void {
    this.note(name);
    this.member.instance.variables.set(name, frozen(value));
  }

  delete(name: string): void {
    this.note(name);
    this.member.instance.variables.delete(name);
  }

  /** Hands the values on to parameters. Returns the component if anything differs, which makes it stale. */
  commit(): Member[] {
    const { instance } = this.member;
    let differs = false;
    for (const [name, before] of this.before) {
      const written = instance.variables.get(name);
      if (written !== undefined) instance.write(name, written);
      const now = instance.variables.get(name);
      differs ||= before === undefined || now === undefined ? before !== now : !areEqual(before, now);
    }
    if (differs) this.member.isStale = true;
    return differs ? [this.member] : [];
  }

  private note(name: string): void {
    if (!this.before.has(name)) this.before.set(name, this.get(name));
  }
}
