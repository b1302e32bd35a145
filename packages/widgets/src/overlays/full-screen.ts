import { check, type Host, is, Widget } from '@mullion/core';
import { hostRule } from './host-rule.ts';

/**
 * Gives the whole terminal to a widget, even from an inline app. What was there keeps its state and
 * gets no input. Resolves with what is passed to `app.close`, or with `undefined` after Escape.
 *
 * @example await showFullScreen(app, new Code({ code: source, language: 'sql' }));
 */
export function showFullScreen<Result = unknown>(
  app: Host,
  widget: Widget,
): Promise<Result | undefined> {
  check('showFullScreen: app', app, hostRule);
  check('showFullScreen: widget', widget, is.instance(Widget));
  return app.open<Result>(widget, { layer: 'screen' });
}
