import type { Budget } from '../../../limits';
import type { Document } from '../../../workspace/project';
import { ComponentInstance } from '../../runtime/instance/instance';
import { Session } from '../../runtime/instance/session';
import type { Click } from '../click';
import type { Influence } from '../influence/influence';
import { isShown } from './simulation';

/** What all the searches in one component share. */
export class Product {
  readonly session: Session;
  /** The whole component as it starts. Whoever changes it restores it. */
  readonly whole: ComponentInstance;
  /** For each parameter that can be clicked at the start, the click on the value that it has. */
  readonly idleClicks: readonly Click[];

  constructor(
    document: Document,
    readonly influence: Influence,
    budget: Budget,
    lang = 'en',
  ) {
    this.session = new Session(document, { lang, report: () => undefined }, budget);
    this.whole = ComponentInstance.load(influence.component, this.session);
    this.idleClicks = this.whole
      .allOffered()
      .filter(({ state }) => state.enabled && isShown(state))
      .map(({ key, state }) => ({ key, value: state.text }));
  }

  /** What `look` makes of the whole component after these clicks. */
  after<Result>(clicks: readonly Click[], look: (whole: ComponentInstance) => Result): Result {
    const restore = this.whole.save();
    try {
      for (const { key, value } of clicks) this.whole.set(key, value);
      return look(this.whole);
    } finally {
      restore();
    }
  }
}
