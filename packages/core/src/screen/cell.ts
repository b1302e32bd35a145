// A cell is four 32-bit words in a row. All zeros is a blank in the default colours.
export const GLYPH = 0;
export const FG = 1;
export const BG = 2;
export const ATTRIBUTES = 3;
export const WORDS = 4;

// The glyph word:
//
//   bit  25        24    23        22    21       20 ... 0
//        RESERVED  TAIL  DISPUTED  WIDE  CLUSTER  a code point, or with CLUSTER an index into the table
//
// A wide glyph is followed by a TAIL cell. Terminals do not agree on the width of a DISPUTED one.
// A RESERVED cell has the pixels of an image over it.
export const BLANK = 0;
export const CODE = 0x1fffff;
export const CLUSTER = 0x200000;
export const WIDE = 0x400000;
export const DISPUTED = 0x800000;
export const TAIL = 0x1000000;
export const RESERVED = 0x2000000;

// The attributes word:
//
//   bit  30 ... 16  15 ... 8  7       6      5 ... 0
//        link       ARMS      SHADED  IMAGE  text styles
//
// ARMS says which way the lines in the cell run, and SHADED that a modal has dimmed it. They matter
// only while painting. An IMAGE cell has the number of its image in the place of ARMS.
export const BOLD = 1;
export const DIM = 2;
export const ITALIC = 4;
export const UNDERLINE = 8;
export const INVERSE = 16;
export const STRIKETHROUGH = 32;
export const STYLES = 0x3f;
export const IMAGE = 0x40;
export const SHADED = 0x80;
export const ARMS_SHIFT = 8;
export const LINK_SHIFT = 16;
export const MAX_LINKS = 0x7fff;

/** The attributes that a terminal is told of. */
export const SHOWN = 0x7fff003f;

/** The attributes that show on a space. A space with none of them is stored as a BLANK. */
export const SHOWN_ON_SPACE = 0x7fff0038;
