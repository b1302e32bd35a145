/** In pixels. A pixel is a cell wide and half a cell high, which is about square. */
export const FONT_HEIGHT = 5;

// Each sheet is a row of characters, and under it their pictures, with a space between them.
const SHEETS = [
  `0   1   2   3   4   5   6   7   8   9   . ,  : ;  ! ' -   +   =   %     /
   ### ##. ### ### #.# ### ### ### ### ### . .. . .. # # ... ... ... ##..# ..#
   #.# .#. ..# ..# #.# #.. #.. ..# #.# #.# . .. # .# # # ... .#. ### ##.#. ..#
   #.# .#. ### ### ### ### ### ..# ### ### . .. . .. # . ### ### ... ..#.. .#.
   #.# .#. #.. ..# ..# ..# #.# ..# #.# ..# . .# # .# . . ... .#. ### .#.## #..
   ### ### ### ### ..# ### ### ..# ### ### # #. . #. # . ... ... ... #..## #..`,
  `A   B   C   D   E   F   G    H   I   J   K    L   M
   .#. ##. .## ##. ### ### .### #.# ### ..# #..# #.. #...#
   #.# #.# #.. #.# #.. #.. #... #.# .#. ..# #.#. #.. ##.##
   ### ##. #.. #.# ##. ##. #.## ### .#. ..# ##.. #.. #.#.#
   #.# #.# #.. #.# #.. #.. #..# #.# .#. #.# #.#. #.. #...#
   #.# ##. .## ##. ### #.. .##. #.# ### .#. #..# ### #...#`,
  `N    O    P   Q    R   S   T   U   V     W     X   Y   Z
   #..# .##. ##. .##. ##. .## ### #.# #...# #...# #.# #.# ###
   ##.# #..# #.# #..# #.# #.. .#. #.# #...# #...# #.# #.# ..#
   #.## #..# ##. #..# ##. .#. .#. #.# .#.#. #.#.# .#. .#. .#.
   #..# #..# #.. #.#. #.# ..# .#. #.# .#.#. ##.## #.# .#. #..
   #..# .##. #.. .#.# #.# ##. .#. ### ..#.. #...# #.# .#. ###`,
  `?   "   (  )  [  ]  {   }   <   >   _   *   #     $   &    @    ^   ~    | \\  °
   ##. #.# .# #. ## ## .## ##. ..# #.. ... #.# .#.#. .## .#.. .##. .#. .... # #.. ###
   ..# #.# #. .# #. .# .#. .#. .#. .#. ... .#. ##### ##. #.#. #..# #.# .#.# # #.. #.#
   .#. ... #. .# #. .# ##. .## #.. ..# ... #.# .#.#. ### .#.. #.## ... #.#. # .#. ###
   ... ... #. .# #. .# .#. .#. .#. .#. ... ... ##### .## #.## #... ... .... # ..# ...
   .#. ... .# #. ## ## .## ##. ..# #.. ### ... .#.#. ##. .#.# .### ... .... # ..# ...`,
];

let font: Map<string, readonly string[]> | undefined;

function readSheets(): Map<string, readonly string[]> {
  const pictures = new Map<string, readonly string[]>();

  for (const sheet of SHEETS) {
    const [characters, ...rows] = sheet.split('\n').map((line) => line.trim().split(/ +/));
    for (const [index, character] of characters!.entries()) {
      pictures.set(
        character,
        rows.map((row) => row[index]!),
      );
    }
  }

  return pictures
    .set(' ', Array(FONT_HEIGHT).fill('.'))
    .set('`', pictures.get("'")!)
    .set('–', pictures.get('-')!);
}

/** A character's rows from the top, with `#` for a pixel. Small letters are drawn as capitals. */
export function pictureOf(character: string): readonly string[] | undefined {
  font ??= readSheets();
  return font.get(character.toUpperCase());
}
