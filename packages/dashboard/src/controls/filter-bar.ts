import { Box, plainText, Text } from '@mullion/core';
import { type Log, Table, TextInput } from '@mullion/widgets';

const MAX_LENGTH = 1000;

/** The last row of a panel while its table or log is filtered, so that missing rows are always explained. */
export class FilterBar extends Box {
  readonly #widget: Table | Log;
  readonly #applied: () => void;
  /** The file's own filter, which the user's can only narrow. */
  readonly #base: string;
  readonly #count = new Text({ fg: 'muted', wrap: 'none', flexShrink: 0 });
  readonly #input = new TextInput({
    placeholder: 'filter',
    maxLength: MAX_LENGTH,
    flex: 1,
    bg: 'transparent',
    focusable: false,
  });

  constructor(widget: Table | Log, applied: () => void) {
    super({ flexDirection: 'row', gap: 1, height: 1, flexShrink: 0, visible: false });
    this.#widget = widget;
    this.#applied = applied;
    this.#base = typeof widget.filter === 'string' ? widget.filter : '';

    const input = this.#input;
    const prompt = new Text({ content: { text: '/', fg: 'accent', bold: true }, flexShrink: 0 });
    const cross = new Text({ content: '×', fg: 'accent', flexShrink: 0 });
    this.children = [prompt, input, this.#count, cross];

    input.on('change', () => this.#apply());
    input.on('blur', () => this.#rest());
    input.bind('enter', () => this.#keep(), { description: 'keep', priority: 1 });
    input.bind(['up', 'down'], () => this.#keep());
    this.on('mouse', ({ action, target }) => {
      if (action !== 'click') return;
      if (target === cross) this.clear();
      else if (!input.focused) this.edit();
    });
  }

  get text(): string {
    return this.#input.value;
  }

  set text(text: string) {
    this.#input.value = text;
    this.#apply();
    this.#rest();
  }

  get isEditing(): boolean {
    return this.#input.focusable === true;
  }

  /** Typing replaces what is there, or goes on from it. */
  edit(typing: 'replace' | 'append' = 'replace'): void {
    this.visible = true;
    this.#input.focusable = true;
    this.#input.focus();
    this.#input.select(typing === 'replace' ? 0 : Infinity, Infinity);
  }

  clear(): void {
    this.#leave();
    this.text = '';
  }

  /** Counts the rows again. */
  refresh(): void {
    const widget = this.#widget;
    const isCounted = widget instanceof Table && widget.visible && this.text !== '';
    const count = isCounted ? `${widget.rowCount} of ${widget.rows.length}` : '';
    if (count !== this.#count.content) this.#count.content = count;
  }

  #apply(): void {
    const widget = this.#widget;
    const texts = [this.#base, this.text].filter(Boolean);

    if (widget instanceof Table) {
      widget.filter = texts.length > 1 ? holdingAll(widget, texts) : (texts[0] ?? '');
      widget.emptyText = this.text ? 'No match' : (null as never);
    } else {
      widget.filter = this.text;
    }
    this.refresh();
    this.#applied();
  }

  /** The rows that were found are what the next key is for. */
  #keep(): void {
    const widget = this.#widget;
    this.#leave();
    if (widget instanceof Table && !widget.selected && this.text) widget.moveSelection(-Infinity);
  }

  #leave(): void {
    (this.#widget.visible ? this.#widget : this.parent)?.focus();
  }

  /** It is no stop for Tab. */
  #rest(): void {
    this.#input.focusable = false;
    this.visible = this.text !== '';
  }
}

function holdingAll(table: Table, texts: readonly string[]): Table['filter'] {
  return (row) => {
    const cells = table.columns.map(({ key, format }) =>
      plainText(String(format?.(row[key] as never, row) ?? '')).toLowerCase(),
    );
    return texts.every((text) => cells.some((cell) => cell.includes(text.toLowerCase())));
  };
}
