import { messageOf } from '@mullion/data/read/quote.ts';
import { hasCondition, NEEDS_CONDITION } from '@mullion/sources/alerts/alert.ts';
import { parseMatchers } from '@mullion/sources/query-api/matchers.ts';
import * as v from 'valibot';
import {
  either,
  filledText,
  flag,
  map,
  number,
  optional,
  type Schema,
  span,
  text,
} from '../schema/values.ts';
import type { AlertSpec } from '../spec.ts';

export const alertSchema: Schema<AlertSpec> = v.pipe(
  map<AlertSpec>({
    above: optional(number(), 'It holds while a value is over this.'),
    below: optional(number(), 'It holds while a value is under this.'),
    when: optional(filledText, 'It holds while this shell command prints 1.'),
    column: optional(filledText, 'The column to judge, in each row, after the transforms.'),
    failing: optional(flag, 'It holds while the source fails or is stale.'),
    absent: optional(
      flag,
      'It holds while the source gives nothing, or a series that it had is gone.',
    ),
    for: optional(span(0), 'How long it must hold before it fires.'),
    message: optional(text),
    bell: optional(flag, "Rings the terminal's bell."),
    command: optional(filledText, 'A shell command to run. It gets $ALERT_VALUE and $ALERT_LABEL.'),
    onResolve: optional(filledText, 'A shell command to run when it no longer holds.'),
    quiet: optional(flag, 'Raises no toast.'),
    repeat: optional(flag, 'Fires for every sample in which it holds.'),
  }),
  v.check(hasCondition, NEEDS_CONDITION),
);

/** Label matchers, or `true` for none. Those with variables are checked once they are filled in. */
export const matchers: Schema<string> = v.pipe(
  either<string | boolean>((input) => typeof input === 'boolean', v.boolean(), text),
  v.transform((given) => (`${given}` === 'true' ? '' : `${given}`)),
  v.rawCheck(({ dataset, addIssue }) => {
    try {
      if (dataset.typed && !/\$|\[\[/.test(dataset.value)) parseMatchers(dataset.value);
    } catch (error) {
      addIssue({ message: `must be true or label matchers. ${messageOf(error)}` });
    }
  }),
);
