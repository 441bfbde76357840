// Holds the piece of work that is open (see work.ts), and tells the rest of the page when it
// changes. The work is saved as a draft in the browser's storage, or on a compact page in the
// page's address.
import { type Draft, Drafts } from './drafts';
import { firstExample, gallery } from './gallery';
import { BadLink, fragmentOf, workInFragment } from './link';
import { notify } from './notices';
import { blankWork, type Field, typedFields, type Work } from './work';

/** The field that changed, or nothing if other work was opened. */
type Listener = (field?: Field) => void;

/** Whether the user wrote or brought any of it. */
export function isUsersOwn(work: Work): boolean {
  return ![
    blankWork,
    ...Object.values(gallery)
      .flat()
      .map((example) => example.work),
  ].some((ours) => typedFields.every((field) => ours[field] === work[field]));
}

export class Session {
  work: Work = { ...firstExample.work };
  readonly drafts = new Drafts();
  private readonly listeners: Listener[] = [];
  private hasWarned = false;

  /** A compact page is one of many in a set of notes, so it keeps its work in its own address. */
  constructor(private readonly isCompact: boolean) {}

  onChange(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** Opens what the tab last had, and then the link in the address, if there is one. */
  start(): void {
    this.withStorage(() => {
      const draft = this.drafts.latest();
      if (!draft) return;
      this.work = draft.work;
      this.drafts.resume(draft);
    });
    this.announce();
    this.followLink();
    addEventListener('hashchange', () => {
      this.followLink();
    });
  }

  set(field: Field, value: string): void {
    if (this.work[field] === value) return;
    this.work[field] = value;
    this.withStorage(() => {
      this.drafts.save(this.work);
    });
    // Safari throws if the address changes very often. The next edit then saves this one.
    if (this.isCompact)
      setTimeout(() => {
        history.replaceState(null, '', fragmentOf(this.work));
      });
    this.announce(field);
  }

  /** `what` starts a sentence, as in "The example". */
  open(work: Work, what: string): void {
    const before = this.work;
    this.work = { ...work };
    this.withStorage(() => {
      // An example that was only looked at is not worth a draft.
      const old = this.drafts.all().find((draft) => this.drafts.isCurrent(draft));
      if (old && !isUsersOwn(old.work)) this.drafts.remove(old);
      this.drafts.begin(this.work);
    });
    this.announce();
    if (this.isCompact || !isUsersOwn(before) || fragmentOf(before) === fragmentOf(work)) return;
    const where = this.hasWarned
      ? 'This browser cannot keep your earlier program for long.'
      : 'Your earlier program is kept under Examples.';
    notify(`${what} is open. ${where}`, {
      label: 'Go back to it',
      perform: () => {
        this.open(before, 'Your program');
      },
    });
  }

  resume(draft: Draft): void {
    this.open(draft.work, 'Your program');
  }

  private followLink(): void {
    if (location.hash === '') return;
    try {
      this.open(workInFragment(location.hash), 'The link');
    } catch (error) {
      if (!(error instanceof BadLink)) throw error;
      // In a set of notes, our own first example would be taken for the author's program.
      if (this.isCompact) this.open(blankWork, '');
      notify(error.message);
    }
    // Otherwise a reload would open the link again, in place of what was made of it.
    if (!this.isCompact) history.replaceState(null, '', location.pathname + location.search);
  }

  private announce(field?: Field): void {
    for (const listener of this.listeners) listener(field);
  }

  withStorage(action: () => void): void {
    if (this.isCompact) return;
    try {
      action();
    } catch {
      if (!this.hasWarned)
        notify(
          "This browser's storage is full or turned off, so your work will not survive a reload. Use Save or Share to keep it.",
        );
      this.hasWarned = true;
    }
  }
}
