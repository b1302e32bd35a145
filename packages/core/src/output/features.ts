import { type Display, TRUE_COLOR } from '../screen/surface.ts';
import type { Rewrapping } from './rewrap.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** What a terminal can do. The environment gives the first guess, and replies add to it later. */
export interface Features extends Display {
  /** Whether it takes colours and styles at all. */
  readonly styled: boolean;
  /** Whether it is listened to, and so gets plain lines and no screen. */
  readonly screenReader: boolean;
  readonly hasTitle: boolean;
  readonly hyperlinks: boolean;
  /** In bytes. A longer link is left out, and its text is plain. */
  readonly maxLinkLength: number;
  readonly clipboard: 'direct' | 'throughScreen' | 'none';
  /** Whether erasing leaves the current background, not the default one. */
  readonly erasesInColor: boolean;
  /** Whether it can be asked what it has. The others print parts of the question. */
  readonly takesQueries: boolean;
  /** Whether to ask it about pixels. tmux and GNU screen would take the question for a title. */
  readonly mayHaveGraphics: boolean;
  /** How it breaks its rows anew when it gets narrower. */
  rewrapping: Rewrapping;
  synchronized: boolean;
  sideMargins: boolean;
}

/** GNU screen prints what is past 768 bytes of a sequence. */
const SCREEN_LINK = 750;

export function featuresOf({
  env,
  interactive,
}: {
  env: Environment;
  interactive: boolean;
}): Features {
  const term = env.TERM ?? '';
  const isBasic = /^(linux|vt\d|cons\d)/.test(term);
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  const unicode = isBasic ? 'basic' : 'unicode';
  // It passes on the COLORTERM of the terminal around it, and may give any TERM.
  const inScreen = !!env.STY && !term.startsWith('tmux');
  const screenReader = wantsScreenReader(env);
  const rewraps = !isBasic && !term.startsWith('st-') && (!env.XTERM_VERSION || !!env.TMUX);
  const styled = interactive && !screenReader;
  const takesQueries = !isBasic && env.TERM_PROGRAM !== 'Apple_Terminal';
  const isMultiplexed = !!(env.TMUX || env.STY) || /^(tmux|screen)/.test(term);

  return {
    styled,
    screenReader,
    colors: styled ? colorsOf(env, isBasic, inScreen) : 0,
    // With no locale at all, as in most containers, UTF-8 is the better guess.
    charset: locale && !/utf-?8/i.test(locale) ? 'ascii' : unicode,
    hasTitle: !isBasic,
    hyperlinks: !isBasic,
    maxLinkLength: inScreen || (term.startsWith('screen') && !env.TMUX) ? SCREEN_LINK : Infinity,
    clipboard: isBasic || !interactive ? 'none' : inScreen ? 'throughScreen' : 'direct',
    erasesInColor: !inScreen && !term.startsWith('screen'),
    takesQueries,
    mayHaveGraphics: takesQueries && !isMultiplexed && env.MULLION_IMAGES !== 'blocks',
    rewrapping: rewraps ? 'keepsCell' : 'none',
    synchronized: false,
    sideMargins: false,
  };
}

export function wantsScreenReader(env: Environment): boolean {
  return !/^(?:|0|false)$/.test(env.MULLION_SCREEN_READER ?? '');
}

function colorsOf(env: Environment, isBasic: boolean, inScreen: boolean): number {
  const { FORCE_COLOR: forced, TERM: term = '' } = env;
  if (forced === '0' || forced === 'false') return 0;
  if (forced === '1') return 16;
  if (forced === '2') return 256;
  if (forced === '3') return TRUE_COLOR;
  if (!forced && (env.NO_COLOR || /^vt\d/.test(term))) return 0;
  if (isBasic) return 16;

  const direct = /direct|truecolor|kitty|ghostty|alacritty|wezterm|foot/.test(term);
  if (direct || env.WT_SESSION || /^(truecolor|24bit)$/.test(env.COLORTERM ?? '')) {
    // GNU screen 4 takes the numbers of a 24-bit colour for styles. Through ssh, only TERM gives it away.
    return inScreen || (term.startsWith('screen') && !env.TMUX) ? 256 : TRUE_COLOR;
  }
  return term.includes('256') ? 256 : 16;
}
