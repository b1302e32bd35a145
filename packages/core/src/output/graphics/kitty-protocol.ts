import type { Size } from '../../screen/geometry.ts';
import type { DrawnImage } from '../../screen/pixels.ts';
import type { ByteWriter } from '../byte-writer.ts';
import { kittyGraphics } from '../escapes.ts';
import type { TerminalCursor } from '../terminal-cursor.ts';
import { looksSame, type Patch, type Protocol, pixelsOf, rasterize } from './protocol.ts';

/** The protocol's limit, in characters of base64. */
const CHUNK_LENGTH = 4096;

/** Images that are out of sight stay in the terminal, in case they come back, within these limits. */
const MAX_SPARE_IMAGES = 32;
const MAX_SPARE_PIXELS = 8_000_000;

interface Stored {
  readonly id: number;
  readonly image: DrawnImage;
}

/** kitty's protocol stores an image in the terminal once. Moving or clipping it then sends no pixels. */
export class KittyProtocol implements Protocol {
  readonly paintsCells = false;

  readonly #out: ByteWriter;
  readonly #cursor: TerminalCursor;
  readonly #cell: Size;
  /** All programs in a terminal share its ids, so ours start anywhere. */
  #lastId = Math.floor(Math.random() * 2 ** 29);
  /** The most recently shown come first. */
  #stored: Stored[] = [];
  /** The keys that name each placement, by what it shows and where. */
  #placements = new Map<string, string>();

  constructor(out: ByteWriter, cursor: TerminalCursor, cell: Size) {
    this.#out = out;
    this.#cursor = cursor;
    this.#cell = cell;
  }

  show(patches: readonly Patch[]): void {
    const placements = new Map<string, string>();
    const used = new Set<Stored>();

    for (const patch of patches) {
      const { image, area } = patch;
      const stored =
        this.#stored.find((each) => looksSame(each.image, image)) ?? this.#store(image);
      const { x, y, width, height } = pixelsOf(patch, this.#cell);
      const shape = `x=${x},y=${y},w=${width},h=${height},c=${area.width},r=${area.height}`;
      const key = `${stored.id} ${shape} ${area.x},${area.y}`;

      let name = this.#placements.get(key);
      if (name === undefined) {
        name = `i=${stored.id},p=${++this.#lastId}`;
        this.#cursor.moveTo(area.x, area.y);
        this.#send(`a=p,${name},${shape},C=1`);
      }
      placements.set(key, name);
      this.#placements.delete(key);
      used.add(stored);
    }

    this.hide();
    this.#placements = placements;
    this.#dropSpare(used);
  }

  hide(): void {
    for (const name of this.#placements.values()) this.#send(`a=d,d=i,${name}`);
    this.#placements.clear();
  }

  close(): void {
    this.#placements.clear();
    for (const stored of this.#stored.splice(0)) this.#free(stored);
  }

  #store(image: DrawnImage): Stored {
    const { width, height, rgba } = rasterize(image, this.#cell);
    const zlib = process.getBuiltinModule('node:zlib');
    const data = zlib.deflateSync(rgba, { level: zlib.constants.Z_BEST_SPEED }).toString('base64');
    const stored = { id: ++this.#lastId, image };

    for (let start = 0; start < data.length; start += CHUNK_LENGTH) {
      const end = start + CHUNK_LENGTH;
      const header = start === 0 ? `a=t,i=${stored.id},f=32,o=z,s=${width},v=${height},` : '';
      this.#send(`${header}m=${Number(end < data.length)}`, data.slice(start, end));
    }
    this.#stored.unshift(stored);
    return stored;
  }

  #dropSpare(used: ReadonlySet<Stored>): void {
    const spare = this.#stored.filter((stored) => !used.has(stored));
    const { width, height } = this.#cell;
    let pixels = 0;

    this.#stored = [...used];
    for (const [index, stored] of spare.entries()) {
      const { area, pixels: source } = stored.image;
      // We keep the source alive too, to know it again.
      pixels += Math.max(area.width * width * area.height * height, source.width * source.height);
      if (index < MAX_SPARE_IMAGES && pixels <= MAX_SPARE_PIXELS) this.#stored.push(stored);
      else this.#free(stored);
    }
  }

  #free({ id }: Stored): void {
    this.#send(`a=d,d=I,i=${id}`);
  }

  /** `q=2` asks for no reply. */
  #send(keys: string, payload?: string): void {
    this.#out.text(kittyGraphics(`${keys},q=2`, payload));
  }
}
