// Numbers as Grafana rounds and scales them, so that a figure reads as it does in the browser.
import type { Unit } from '@mullion/widgets';

export type Write = Extract<Unit, { write: unknown }>['write'];

/** A whole number has none. Others have two digits in all, or three from 2.25 up. */
function usualDecimals(size: number): number {
  if (size % 1 === 0) return 0;

  const decimals = 1 - Math.floor(Math.log(size) / Math.LN10);
  return Math.max(0, decimals + Number(size / 10 ** -decimals > 2.25));
}

export const figure: Write = (value, { decimals, digits }) => {
  if (decimals === undefined && digits !== undefined && value % 1 !== 0) {
    const whole = Math.floor(Math.log10(Math.abs(value))) + 1;
    return String(Number(value.toPrecision(Math.max(digits, whole))));
  }

  const places = Math.min(100, decimals ?? usualDecimals(Math.abs(value)));
  const rounded = String(Math.round(value * 10 ** places) / 10 ** places);
  if (places === 0 || /[eI]/.test(rounded)) return rounded;

  const [whole, fraction = ''] = rounded.split('.');
  return `${whole}.${fraction.padEnd(places, '0')}`;
};

export function suffixed(suffix: string): Write {
  return (value, precision) => figure(value, precision) + suffix;
}

/** Each suffix is `base` times the one before. The value comes in the one at `given`. */
export function scaled(base: number, suffixes: readonly string[], given = 0): Write {
  return (value, precision) => {
    const power = value && Math.floor(Math.log10(Math.abs(value)) / Math.log10(base));
    const place = Math.max(0, Math.min(suffixes.length - 1, given + power));
    return figure(value / base ** (place - given), precision) + suffixes[place];
  };
}

export const SI_PREFIXES: readonly string[] = [...'fpnµm', '', ...'kMGTPEZY'];

/** `prefix` is that of the unit that the value comes in. */
export function metric(symbol: string, prefix = ''): Write {
  const suffixes = SI_PREFIXES.map((each) => ` ${each}${symbol}`);
  return scaled(1000, suffixes, SI_PREFIXES.indexOf(prefix));
}

export function binary(symbol: string, prefix = ''): Write {
  const prefixes = ['', ...'KMGTPEZY'];
  const suffixes = prefixes.map((each) => ` ${each && `${each}i`}${symbol}`);
  return scaled(1024, suffixes, prefixes.indexOf(prefix));
}

export function counted(suffix: string): Write {
  return scaled(
    1000,
    ['', ...'KMBT'].map((each) => each + suffix),
  );
}

export function money(before: string, after = ''): Write {
  const write = counted(after);
  return (value, precision) => (value < 0 ? '-' : '') + before + write(Math.abs(value), precision);
}

export function hexadecimal(prefix: string): Write {
  return (value, precision) => {
    const rounded = Number(figure(value, precision));
    return (rounded < 0 ? '-' : '') + prefix + Math.abs(rounded).toString(16).toUpperCase();
  };
}

/** With commas between the thousands. */
export function grouped(most: number, isPadded: boolean): Write {
  return (value, { decimals }) =>
    value.toLocaleString('en-US', {
      minimumFractionDigits: isPadded ? (decimals ?? 0) : 0,
      maximumFractionDigits: decimals ?? most,
    });
}
