import { type Display, TRUE_COLOR } from '../screen/surface.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** What a terminal can do. The environment gives the first guess, and replies add to it later. */
export interface Features extends Display {
  readonly hyperlinks: boolean;
  /** Whether erasing leaves the current background, not the default one. */
  readonly erasesInColor: boolean;
  /** Whether it can be asked what it has. The others print parts of the question. */
  readonly takesQueries: boolean;
  /** Whether it breaks its rows anew when it gets narrower. */
  readonly rewraps: boolean;
  synchronized: boolean;
  sideMargins: boolean;
}

export function featuresOf(env: Environment): Features {
  const term = env.TERM ?? '';
  const isBasic = /^(linux|vt\d|cons\d)/.test(term);
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  const unicode = isBasic ? 'basic' : 'unicode';

  return {
    colors: colorsOf(env, isBasic),
    // With no locale at all, as in most containers, UTF-8 is the better guess.
    charset: locale && !/utf-?8/i.test(locale) ? 'ascii' : unicode,
    hyperlinks: !isBasic,
    erasesInColor: !term.startsWith('screen'),
    takesQueries: !isBasic && env.TERM_PROGRAM !== 'Apple_Terminal',
    rewraps: !isBasic && !term.startsWith('st-') && (!env.XTERM_VERSION || !!env.TMUX),
    synchronized: false,
    sideMargins: false,
  };
}

function colorsOf(env: Environment, isBasic: boolean): number {
  const { FORCE_COLOR: forced, TERM: term = '' } = env;
  if (forced === '0' || forced === 'false') return 0;
  if (forced === '1') return 16;
  if (forced === '2') return 256;
  if (forced === '3') return TRUE_COLOR;
  if (!forced && (env.NO_COLOR || /^vt\d/.test(term))) return 0;
  if (isBasic) return 16;

  const direct = /direct|truecolor|kitty|ghostty|alacritty|wezterm|foot/.test(term);
  if (direct || env.WT_SESSION || /^(truecolor|24bit)$/.test(env.COLORTERM ?? ''))
    return TRUE_COLOR;
  return term.includes('256') ? 256 : 16;
}
