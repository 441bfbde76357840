// Shows messages that belong to no single view, and copies text to the clipboard.
import { button, byId, element } from './dom';

let timer: ReturnType<typeof setTimeout> | undefined;

function dismiss(): void {
  clearTimeout(timer);
  byId('notice', HTMLElement).replaceChildren();
}

/** Shows a message until it is dismissed or replaced. */
export function notify(message: string, action?: { label: string; perform: () => void }): void {
  dismiss();
  const act = (): void => {
    dismiss();
    action?.perform();
  };
  byId('notice', HTMLElement).append(
    element(
      'div',
      {},
      element('p', {}, message),
      action && button(action.label, act),
      button('Dismiss', dismiss),
    ),
  );
}

export function notifyBriefly(message: string): void {
  notify(message);
  timer = setTimeout(dismiss, 4000);
}

/** A browser may refuse the clipboard, as in a frame. Then the text is shown for copying by hand. */
export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notifyBriefly(`${what} has been copied.`);
  } catch {
    const area = byId('copy-text', HTMLTextAreaElement);
    area.value = text;
    byId('copy-dialog', HTMLDialogElement).showModal();
    area.select();
  }
}
