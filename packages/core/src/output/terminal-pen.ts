import * as cell from '../screen/cell.ts';
import { DEFAULT } from '../screen/color.ts';
import type { StringTable } from '../screen/string-table.ts';
import type { ByteWriter } from './byte-writer.ts';
import { CSI, hyperlink, RESET_STYLE } from './escapes.ts';
import type { Features } from './features.ts';
import { colorParameters } from './reduce-color.ts';

const STYLE_CODES = [
  [cell.BOLD, 1],
  [cell.DIM, 2],
  [cell.ITALIC, 3],
  [cell.UNDERLINE, 4],
  [cell.INVERSE, 7],
  [cell.STRIKETHROUGH, 9],
] as const;

const MAX_CACHED = 1024;

/** The colours and style that the terminal writes in, and the shortest way to other ones. */
export class TerminalPen {
  fg: number = DEFAULT;
  bg: number = DEFAULT;
  attributes = 0;

  readonly #out: ByteWriter;
  readonly #features: Features;
  readonly #links: StringTable;
  readonly #foregrounds = new Map<number, string>();
  readonly #backgrounds = new Map<number, string>();

  constructor(out: ByteWriter, features: Features, links: StringTable) {
    this.#out = out;
    this.#features = features;
    this.#links = links;
  }

  /** Whether a space written now would be a plain blank on `bg`. */
  blanks(bg: number): boolean {
    return bg === this.bg && (this.attributes & cell.SHOWN_ON_SPACE) === 0;
  }

  change(fg: number, bg: number, attributes: number): void {
    // Most changes are of the foreground alone.
    const onlyFg = bg === this.bg && attributes === this.attributes && fg !== DEFAULT;
    if (!onlyFg) this.#restyle(fg, bg, attributes);
    else if (fg !== this.fg && this.#features.colors > 0) this.#out.sgr(this.#color(fg, false));

    this.fg = fg;
    this.bg = bg;
    this.attributes = attributes;
  }

  /** Ends a link. Its number may mean another link by the next frame. */
  endLink(): void {
    if (this.attributes > cell.STYLES) this.change(this.fg, this.bg, this.attributes & cell.STYLES);
  }

  /** Goes back to the defaults, whatever another program may have left. */
  reset(): void {
    this.#out.text(RESET_STYLE);
    this.fg = DEFAULT;
    this.bg = DEFAULT;
    this.attributes = 0;
  }

  #restyle(fg: number, bg: number, attributes: number): void {
    const link = attributes >> cell.LINK_SHIFT;
    if (link !== this.attributes >> cell.LINK_SHIFT && this.#features.hyperlinks) {
      const url = this.#links.get(link);
      this.#out.text(hyperlink(Buffer.byteLength(url) > this.#features.maxLinkLength ? '' : url));
    }

    const styles = attributes & cell.STYLES;
    const plain = fg === DEFAULT && bg === DEFAULT && styles === 0;
    const colored = this.#features.colors > 0;
    const hasColor = colored && (this.fg !== DEFAULT || this.bg !== DEFAULT);

    // Styles are taken off by a reset, which is as short as taking off one.
    let separator = CSI;
    if (this.attributes & cell.STYLES & ~styles || (plain && hasColor)) {
      separator = this.#add(separator, plain ? '' : '0');
      this.fg = DEFAULT;
      this.bg = DEFAULT;
      this.attributes = 0;
    }

    const added = styles & ~this.attributes;
    if (added !== 0) {
      for (const [bit, code] of STYLE_CODES)
        if (added & bit) separator = this.#add(separator, `${code}`);
    }
    if (colored && fg !== this.fg) separator = this.#add(separator, this.#color(fg, false));
    if (colored && bg !== this.bg) separator = this.#add(separator, this.#color(bg, true));
    if (separator !== CSI) this.#out.ascii('m');
  }

  /** Adds a parameter, and returns what goes before the next. */
  #add(separator: string, parameter: string): string {
    this.#out.ascii(separator);
    this.#out.ascii(parameter);
    return ';';
  }

  #color(color: number, isBackground: boolean): string {
    const cache = isBackground ? this.#backgrounds : this.#foregrounds;
    let parameters = cache.get(color);
    if (parameters === undefined) {
      if (cache.size >= MAX_CACHED) cache.clear();
      parameters = colorParameters(color, isBackground, this.#features.colors);
      cache.set(color, parameters);
    }
    return parameters;
  }
}
