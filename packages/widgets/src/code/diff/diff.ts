import { check, type Description, is, type Options, type Properties } from '@mullion/core';
import { CodeView, type CodeViewProps } from '../code-view.ts';
import { counted } from '../sheet.ts';
import type { DiffFile } from './file-header.ts';
import { Patch } from './patch.ts';
import { PatchPanes } from './patch-panes.ts';
import { PatchSheet } from './patch-sheet.ts';

export interface DiffProps extends CodeViewProps {
  /**
   * A unified diff, as git or `diff -u` prints it.
   * @defaultValue `''`
   */
  patch: string;
  /**
   * `'split'` puts the old beside the new. `'auto'` does so from a width of 120 cells.
   * @defaultValue `'auto'`
   */
  layout: 'auto' | 'unified' | 'split';
}

const MIN_SPLIT_WIDTH = 120;

/** A patch, with what has been worked out from it so far. */
interface Reading {
  readonly panes: PatchPanes;
  unified?: PatchSheet;
  split?: PatchSheet;
  files?: readonly DiffFile[];
  /** The top row, and the rows that it is one of. */
  place?: { readonly sheet: PatchSheet; readonly row: number };
}

export interface Diff extends DiffProps {}

/**
 * A patch, with line numbers, the colours of its languages, and the changed words marked.
 *
 * @example new Diff({ patch: execFileSync('git', ['show'], { encoding: 'utf8' }) });
 */
export class Diff extends CodeView<DiffProps> {
  static override readonly properties: Properties<DiffProps, CodeViewProps> = {
    patch: { rule: is.string, default: '', affects: 'layout' },
    layout: { rule: is.oneOf('auto', 'unified', 'split'), default: 'auto', affects: 'layout' },
  };

  #reading: Reading | undefined;

  constructor(options?: Options<DiffProps>) {
    super(options);
    this.bind(']', () => this.#jump(1), { description: 'next hunk', priority: -1 });
    this.bind('[', () => this.#jump(-1), { description: 'previous hunk', priority: -1 });
    this.on('resize', () => this.#keepPlace());
    this.on('scroll', () => this.#keepPlace());
  }

  /** The files that the patch changes, in its order. */
  get files(): readonly DiffFile[] {
    const { panes } = this.#read;
    this.#read.files ??= panes.patch.sections.map((section) => {
      const { modes: _, ...header } = panes.header(section);
      return { ...header, added: section.added, removed: section.removed };
    });
    return this.#read.files;
  }

  /** Scrolls one of `files` to the top, and returns whether it is one of them. */
  scrollToFile(file: DiffFile): boolean {
    check('Diff.scrollToFile: file', file, is.object);

    const section = this.#read.panes.patch.sections[this.files.indexOf(file)];
    if (section) this.scrollToSheetRow(this.#shown.rowOf(section.line));
    return section !== undefined;
  }

  override describe(): Description {
    const { sections } = this.#read.panes.patch;
    const sum = (name: 'added' | 'removed'): number =>
      sections.reduce((total, section) => total + section[name], 0);
    const lines = `${counted(sum('added'), 'line')} added, ${sum('removed')} removed`;

    return {
      ...super.describe(),
      role: 'diff',
      ...(sections.length > 0 && { value: `${counted(sections.length, 'file')}, ${lines}` }),
    };
  }

  /** The hunk that a search is on, or else the first in sight, as a patch of its own. */
  override textToCopy(all: boolean): string | undefined {
    const { lines, hunks } = this.#read.panes.patch;
    if (all) return lines.source;

    const { start, end } = this.rowsAtHand();
    const [top, bottom] = [this.#shown.lineAt(start), this.#shown.lineAt(end - 1)];
    const hunk = hunks.find((each) => each.end > top);
    if (!hunk || hunk.line > bottom) return undefined;

    const header = hunk.section ? lines.between(hunk.section.line, hunk.section.headerEnd) : '';
    return header + lines.between(hunk.line, hunk.end);
  }

  /** @internal */
  protected override sheet(width: number): PatchSheet {
    const isWide = width >= MIN_SPLIT_WIDTH;
    // Two panes share a width, so there must be one to share.
    const isSplit = width < Infinity && (this.layout === 'auto' ? isWide : this.layout === 'split');
    const name = isSplit ? 'split' : 'unified';

    this.#read[name] ??= new PatchSheet(this.#read.panes, isSplit);
    return this.#read[name];
  }

  protected override changed(name: string): void {
    if (name === 'patch') this.#reading = undefined;
    if (name === 'layout') this.#keepPlace();
    if (name === 'scrollY') this.#read.place = { sheet: this.#shown, row: this.scrolledRow() };
    super.changed(name);
  }

  get #read(): Reading {
    this.#reading ??= { panes: new PatchPanes(new Patch(this.patch), () => this.hideLineNumbers) };
    return this.#reading;
  }

  get #shown(): PatchSheet {
    return this.sheet(this.contentBounds.width);
  }

  /** Keeps the same line at the top when the layout changes, which changes the count of rows. */
  #keepPlace(): void {
    const { place } = this.#read;
    const sheet = this.#shown;
    if (place && place.sheet !== sheet)
      this.scrollToSheetRow(sheet.rowOf(place.sheet.lineAt(place.row)));
    this.#read.place = { sheet, row: this.scrolledRow() };
  }

  /** Scrolls to the next hunk, or to its file's title if it is the file's first. */
  #jump(direction: 1 | -1): boolean {
    const { hunks, sections } = this.#read.panes.patch;
    const top = this.#shown.lineAt(this.scrolledRow());
    const stops = [...sections, ...hunks.filter((hunk) => hunk.line !== hunk.section?.headerEnd)];
    const distance = stops.reduce((least, { line }) => {
      const away = (line - top) * direction;
      return away > 0 ? Math.min(least, away) : least;
    }, Infinity);

    if (distance < Infinity) this.scrollToSheetRow(this.#shown.rowOf(top + distance * direction));
    return distance < Infinity;
  }
}
