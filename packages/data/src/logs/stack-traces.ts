// Tells the lines that belong to the entry above them: stack traces, and text that goes on indented.
import { withoutEscapes } from '../read/plain-lines.ts';
import type { LogEntry } from './entry.ts';
import { readLineTime } from './line.ts';

const FRAME = /^\s+(?:at |File "|from \S+:\d|\.\.\. \d+ (?:more|common)|\d+: |\/\S+:\d)/;
const PYTHON = 'Traceback (most recent call last):';

/** These are always within a trace: of Java, Python, Go, PHP, Rust and .NET. */
const LINK =
  /^(?:Caused by:|Suppressed:|During handling of the above|The above exception was|goroutine \d+ \[|Stack trace:|stack backtrace:|--- End of |#\d+ [/{[])/;
/** As `java.io.IOException: closed` and `TypeError [ERR_X]: bad`. */
const EXCEPTION =
  /^(?:[\w$.]{0,200}(?:Error|Exception|Throwable)(?: \[\w+\])?(?::|$)|Traceback \(most recent)/;
/** As `main.(*Server).run(0x1)`, or zap's `main.run`. */
const GO_FUNCTION = /^(?:created by \S|panic\(|[\w./-]{1,200}\.[\w.()*[\]]{1,200}(?:\(.*\))?$)/;

/** Docker's files and those of other container runtimes wrap each line that a program prints. */
const DOCKER = /^\{"log":"([^"\\]*(?:\\.[^"\\]*)*)"/;
const CRI = /^\d{4}-\S{15,31} std(?:out|err) [FP] /;

/** One quick look clears the lines of the usual formats. */
const ENTRY_START = /^[{[<\d]|^\w+=/;

/** `last` is the last line that `entry` has so far. */
export function continuesEntry(given: string, entry: LogEntry, last: string): boolean {
  const own = unwrap(given);
  if (ENTRY_START.test(own)) return false;

  const line = withoutEscapes(own);
  const previous = unwrap(last);
  const hasTrace = entry.text.length > entry.firstLine.length;
  if (line.trim() === '') return hasTrace || /^panic: /.test(previous);
  if (FRAME.test(line) || LINK.test(line)) return true;

  if (/^\s/.test(line)) {
    const isEntry = /^\s+\{".*\}$/.test(line) || readLineTime(line.trim(), entry.origin.now);
    return !isEntry && (hasTrace || isRecognised(entry));
  }
  if (!hasTrace) return (EXCEPTION.test(line) || GO_FUNCTION.test(line)) && isRecognised(entry);

  // Python names the exception last, and Node ends with the error's own fields in braces.
  if (line === '}' || line === PYTHON) return line === '}' || previous === '';
  if (GO_FUNCTION.test(line)) return true;
  return /^\s/.test(previous) && /^[\w.]+(?::|$)/.test(line) && entry.text.includes(PYTHON);
}

/** It undoes only the escapes by which a stack trace is told. */
function unwrap(line: string): string {
  const wrapped = DOCKER.exec(line)?.[1];
  if (wrapped === undefined) return line.replace(CRI, '');
  return wrapped.replace(/\\n$/, '').replace(/^\\t/, '\t').replaceAll('\\"', '"');
}

function isRecognised(entry: LogEntry): boolean {
  return !!entry.origin.fields || entry.readTime() !== null || entry.readFields().size > 0;
}
