import { Emulator } from '@mullion/emulator';
import type { RecordedEvent, Recording } from './recording.ts';

/**
 * Plays a recording into a new emulator, up to where the test closed the terminal. Each event is
 * given with the screen as it was just before it. The last has no event, and the final screen.
 */
export function* replay(
  recording: Recording,
): Generator<[event: RecordedEvent | undefined, screen: Emulator]> {
  const screen = new Emulator(recording.size);

  for (const event of recording.events) {
    if (event.kind === 'close') break;

    yield [event, screen];
    if (event.kind === 'output') screen.write(event.text);
    if (event.kind === 'resize') screen.resize(event.size);
  }
  yield [undefined, screen];
}
