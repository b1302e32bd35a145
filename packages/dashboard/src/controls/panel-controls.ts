import { type Dispose, type KeyEvent, type MouseEvent, plainText } from '@mullion/core';
import { Log, Table, toast, toggleZoom } from '@mullion/widgets';
import { cellsOf, nameOf } from '../panel-types/table.ts';
import type { Panel } from '../panels/panel.ts';
import type { ActionSpec } from '../schema/action-schema.ts';
import type { ActionRunner } from './action-runner.ts';
import { showRow, showText } from './details.ts';
import { FilterBar } from './filter-bar.ts';

/** The keys and clicks of one panel of a file. A program's own `Panel` has none of them. */
export class PanelControls {
  /** Only a table or a log has one. */
  readonly filter: FilterBar | undefined;

  readonly #panel: Panel;
  #dismiss: Dispose | undefined;

  constructor(panel: Panel, actions: readonly ActionSpec[], runner: ActionRunner) {
    const { widget } = panel;
    this.#panel = panel;
    panel.on('mouse', (event) => this.#point(event));
    panel.on('key', (event) => this.#passOn(event));
    if (!(widget instanceof Table || widget instanceof Log)) return;

    // The panel's border counts the rows that are out of sight.
    this.filter = new FilterBar(widget as Table | Log, () => panel.controller?.dashboard?.review());
    this.#bindFilter(this.filter);
    if (widget instanceof Log) this.#bindLog(widget);
    else this.#bindTable(widget as Table, actions, runner);
  }

  get #title(): string {
    return plainText(this.#panel.title ?? '');
  }

  /** Keys are for the rows while there are some, and the filter is not being typed. */
  readonly #hasRows = (): boolean => this.#panel.widget.visible && !this.filter?.isEditing;

  #bindFilter(filter: FilterBar): void {
    const panel = this.#panel;
    panel.add(filter);
    panel.on('change', () => filter.refresh());
    panel.bind('/', () => filter.edit(), { description: 'filter', when: () => !filter.isEditing });
    panel.bind('escape', () => filter.clear(), {
      description: 'clear',
      priority: 1,
      when: () => filter.visible,
    });
  }

  #bindLog(log: Log): void {
    const show = (): unknown => {
      const text = log.selectedText;
      return text !== undefined && showText(log.app!, this.#title || 'Line', text);
    };

    log.selectable = true;
    this.#panel.bind('enter', show, { description: 'details', when: this.#hasRows });
  }

  #bindTable(table: Table, actions: readonly ActionSpec[], runner: ActionRunner): void {
    const show = (): unknown => {
      if (!table.selected) table.moveSelection(1);
      const row = table.selected;
      return row !== undefined && showRow(table.app!, this.#title || 'Row', cellsOf(table, row));
    };

    table.on('activate', show);
    for (const target of [table, this.#panel]) {
      target.bind('enter', show, { description: 'details', when: this.#hasRows });

      // On the table, an action's key wins over the table's own.
      for (const action of actions) {
        target.bind(action.key, () => this.#act(table, action, runner), {
          description: runner.allows(action) ? action.label : undefined,
          priority: 1,
          when: () => !this.filter?.isEditing,
        });
      }
    }
  }

  /** The cells are read at once, so a refresh under a question changes nothing. */
  #act(table: Table, action: ActionSpec, runner: ActionRunner): unknown {
    if (!runner.allows(action)) return this.#refuse(action, 'Commands are turned off here.');
    if (table.selectedKey === undefined && table.rowCount === 1) table.moveSelection(1);

    const row = table.visible ? table.selected : undefined;
    if (!row) return this.#refuse(action, 'No row is selected.');

    this.#dismiss?.();
    return runner.run(action, { name: nameOf(table, row), cells: cellsOf(table, row) });
  }

  #refuse({ label }: ActionSpec, reason: string): void {
    this.#dismiss?.();
    this.#dismiss = toast(this.#panel.app!, reason, { title: label, status: 'warning' });
  }

  /** A click anywhere picks the panel, and two on its title zoom it. */
  #point({ action, button, clicks, y, target }: MouseEvent): void {
    const panel = this.#panel;
    if (button !== 'left') return;

    if (action === 'down' && !panel.contains(panel.app?.focused))
      (panel.takesFocus() ? panel : panel.widget).focus();
    if (action === 'click' && clicks === 2 && target === panel && y === panel.bounds.y)
      toggleZoom(panel);
  }

  /** A panel that was picked before its data came still has the focus that its widget should have. */
  #passOn(event: KeyEvent): void {
    const panel = this.#panel;
    if (!panel.focused || panel.takesFocus() || event.key.endsWith('tab')) return;

    panel.widget.focus();
    if (panel.focused) return;

    event.stopPropagation();
    panel.app?.press(event.key);
  }
}
