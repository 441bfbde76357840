// The buttons at the top of the page and their dialogs, such as those that open a file, choose an
// example, share a link and change the theme.
import { button, byId, element, saveFile } from './dom';
import type { Draft } from './drafts';
import { Engine } from './engine/client';
import { mostFileBytes } from './engine/limits';
import { gallery } from './gallery';
import { fragmentOf } from './link';
import { copy, notify } from './notices';
import { isUsersOwn, type Session } from './session';
import { blankWork, ownDialect } from './work';

const themeKey = 'imp.theme';

function onClick(id: string, action: () => unknown): void {
  byId(id, HTMLElement).addEventListener('click', () => void action());
}

function topicOf(title: string, items: HTMLElement[]): HTMLElement {
  return element('section', {}, element('h3', {}, title), element('ul', {}, ...items));
}

function showGallery(session: Session): void {
  const dialog = byId('gallery-dialog', HTMLDialogElement);
  const choice = (title: string, open: () => void): HTMLElement =>
    button(title, () => {
      dialog.close();
      open();
    });
  const itemOf = (draft: Draft): HTMLElement => {
    const start = draft.work.program
      .replace(/^\s*\/\/.*$/gm, '')
      .trim()
      .replace(/\s+/g, ' ')
      .slice(0, 60);
    const time = new Date(draft.time).toLocaleString(undefined, {
      dateStyle: 'medium',
      timeStyle: 'short',
    });
    const remove = (): void => {
      if (!confirm(`Delete the program that starts "${start}"?`)) return;
      session.drafts.remove(draft);
      item.remove();
    };
    const item = element(
      'li',
      {},
      choice(start || draft.work.name, () => {
        session.resume(draft);
      }),
      element('span', { class: 'hint' }, time),
      button('Delete', remove, { class: 'link' }),
    );
    return item;
  };
  const earlier = byId('drafts', HTMLElement);
  earlier.replaceChildren();
  session.withStorage(() => {
    const drafts = session.drafts
      .all()
      .filter((draft) => isUsersOwn(draft.work) && !session.drafts.isCurrent(draft));
    if (drafts.length > 0) earlier.append(topicOf('Your earlier programs', drafts.map(itemOf)));
  });
  const topics = Object.entries(gallery).map(([topic, examples]) =>
    topicOf(
      topic,
      examples.map(({ title, work }) =>
        element(
          'li',
          {},
          choice(title, () => {
            session.open(work, 'The example');
          }),
        ),
      ),
    ),
  );
  byId('topics', HTMLElement).replaceChildren(...topics);
  dialog.showModal();
}

/** The engine decodes the file, as it knows the encodings that editors on Windows use. */
async function openFile(session: Session, file: File): Promise<void> {
  if (file.size > mostFileBytes) throw new Error('it is larger than a megabyte');
  if (file.name.endsWith('.toml')) {
    session.open(
      { ...session.work, dialect: ownDialect, toml: await file.text() },
      'The dialect file',
    );
    return;
  }
  const decoder = new Engine('engine');
  const text = [...new Uint8Array(await file.arrayBuffer())];
  const { decoded, diagnostics } = await decoder
    .call('check', { text, options: { dialect: 'core' } })
    .finally(() => {
      decoder.close();
    });
  const fault = diagnostics.find(({ code }) => code === 'encoding');
  if (fault) throw new Error(fault.message);
  session.open({ ...blankWork, program: decoded, name: file.name }, 'The file');
}

function linkTo(session: Session, query: string): string {
  const address = new URL(location.href);
  address.search = query;
  address.hash = fragmentOf(session.work);
  return address.href;
}

function setUpSharing(session: Session): void {
  const link = byId('link', HTMLInputElement);
  const frame = byId('frame', HTMLInputElement);
  onClick('share', () => {
    link.value = linkTo(session, '');
    const attributes = {
      src: linkTo(session, '?compact'),
      width: '100%',
      height: '420',
      title: 'An IMP program',
      allow: 'clipboard-write',
    };
    frame.value = element('iframe', attributes).outerHTML;
    byId('share-dialog', HTMLDialogElement).showModal();
    link.select();
  });
  const copier = (field: HTMLInputElement, what: string) => (): Promise<void> => {
    byId('share-dialog', HTMLDialogElement).close();
    return copy(field.value, what);
  };
  onClick('copy-link', copier(link, 'The link'));
  onClick('copy-frame', copier(frame, 'The HTML'));
  session.onChange(() => {
    byId('full-page', HTMLAnchorElement).href = linkTo(session, '');
  });
}

/** The page follows the system's theme until the user chooses one. */
function setUpTheme(session: Session): void {
  const root = document.documentElement;
  session.withStorage(() => {
    root.dataset.theme = localStorage.getItem(themeKey) ?? '';
  });
  onClick('theme', () => {
    const isDark = root.dataset.theme
      ? root.dataset.theme === 'dark'
      : matchMedia('(prefers-color-scheme: dark)').matches;
    const theme = (root.dataset.theme = isDark ? 'light' : 'dark');
    session.withStorage(() => {
      localStorage.setItem(themeKey, theme);
    });
  });
}

export function setUpHeader(session: Session): void {
  const picker = byId('file', HTMLInputElement);
  picker.addEventListener('change', () => {
    const file = picker.files?.[0];
    if (!file) return;
    openFile(session, file)
      .catch((error: unknown) => {
        notify(`${file.name} cannot be opened: ${error instanceof Error ? error.message : ''}`);
      })
      .finally(() => (picker.value = ''));
  });
  onClick('examples', () => {
    showGallery(session);
  });
  onClick('new', () => {
    session.open(blankWork, 'An empty program');
  });
  onClick('open', () => {
    picker.click();
  });
  onClick('save', () => {
    saveFile(session.work.name, session.work.program, 'application/octet-stream');
  });
  onClick('about', () => {
    byId('about-dialog', HTMLDialogElement).showModal();
  });
  setUpSharing(session);
  setUpTheme(session);
}
