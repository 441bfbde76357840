// The flow graph beside the tables of an analysis. Pointing at a block in either marks it in the
// other, and in the source.
import { element } from '../dom';
import type { Analysis, Request, Section } from '../engine/types';
import { runOf, sourceOf } from '../work';
import { exportButtons, menu, messagesOf, type Page, picture, type View } from './view';

const mostRows = 3000;

function sectionOf({ heading, columns, rows, lines }: Section): HTMLElement {
  const head = element(
    'tr',
    {},
    ...columns.map((column) => element('th', { scope: 'col' }, column)),
  );
  const body = rows.map((row) =>
    element(
      'tr',
      { 'data-label': row[0]?.text ?? '' },
      ...row.map(({ text, isChanged }) =>
        element('td', isChanged ? { class: 'changed' } : {}, isChanged ? `${text} *` : text),
      ),
    ),
  );
  return element(
    'section',
    {},
    element('h2', {}, heading),
    rows.length > 0 && element('table', { class: 'facts' }, head, ...body),
    ...lines.map((line) => element('p', { class: 'line' }, line)),
  );
}

export function analysisView(page: Page): View {
  const body = element('div');
  let blocks: Analysis['blocks'] = [];

  const showsRounds = (): boolean => page.work.detail === 'rounds' && page.work.analysis !== 'flow';

  const requestIn = (format: string): Request => {
    const { work } = page;
    const hasSteps = showsRounds() && format !== 'svg';
    const options = { format, analysis: work.analysis, ...(hasSteps ? { steps: '' } : {}) };
    const takesState = page.catalogue.abstractInterpretations.includes(work.analysis);
    return (takesState ? runOf : sourceOf)(work, options);
  };

  const show = async (): Promise<void> => {
    const graph = await page.engine.call('analyze', requestIn('svg'));
    // The picture comes with the tables of the solution. Only the rounds need a second request.
    const result = showsRounds() ? await page.engine.call('analyze', requestIn('text')) : graph;
    blocks = result.blocks;
    body.replaceChildren(...messagesOf(result));
    if (!graph.output) return;
    // The solution matters most, unless the user asked for the way to it.
    const sections =
      page.work.detail === 'rounds'
        ? result.sections
        : [...result.sections.slice(-1), ...result.sections.slice(0, -1)];
    const rows = sections.reduce(
      (sum, section) => sum + section.rows.length + section.lines.length,
      0,
    );
    const tables =
      rows > mostRows
        ? ['The tables are too long to show. You can still copy them as LaTeX.']
        : sections.map(sectionOf);
    body.append(
      element(
        'div',
        { class: 'analysis' },
        picture(graph.output),
        element('div', { class: 'tables' }, ...tables),
      ),
    );
  };

  const choose = ({ target }: Event): void => {
    const label =
      target instanceof Element
        ? target.closest('[data-label]')?.getAttribute('data-label')
        : undefined;
    const block = blocks.find((each) => String(each.label) === label);
    if (!block) return;
    for (const each of body.querySelectorAll('[data-label]'))
      each.classList.toggle('chosen', each.getAttribute('data-label') === label);
    page.editor.mark([{ range: block.source, kind: 'mark-current' }]);
  };
  for (const type of ['click', 'mouseover', 'focusin']) body.addEventListener(type, choose);

  return {
    toolbar: [
      menu(page, 'Analysis', 'analysis', page.catalogue.analyses),
      menu(page, 'Show', 'detail', [
        { value: 'solution', title: 'the solution' },
        { value: 'rounds', title: 'each round' },
      ]),
      exportButtons('analyze', requestIn, 'flow-graph'),
    ],
    body,
    refresh: () => void page.perform(body, 'Analysing', show),
  };
}
