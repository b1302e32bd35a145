// Shows what is wrong where the panels themselves cannot be seen: on tabs, on folded rows, and in the window's title.
import {
  type App,
  type Content,
  plainText,
  type Span,
  textWidth,
  type Widget,
} from '@mullion/core';
import { Tabs } from '@mullion/widgets';
import { Section } from '../page/section.ts';
import type { Dashboard } from '../panels/dashboard.ts';
import { Panel } from '../panels/panel.ts';
import { ALL_WELL, describeTally, sumTallies, type Tally } from '../panels/tally.ts';

const TAB_PADDING = 2;

/** Each page's label without its marks. */
const labels = new WeakMap<Widget, Content>();

/** Keeps the marks and the title up to date. A browser's tab has a title of its own. */
export function signalTrouble(app: App, dashboard: Dashboard): void {
  // What was marked may have ended while another dashboard was shown.
  dashboard.on('mount', () => markHidden(dashboard));
  dashboard.on('tallyChange', () => {
    markHidden(dashboard);
    if (app.device.env.TERM_PROGRAM !== 'mullion-browser') app.windowTitle = titleOf(dashboard);
  });
}

/** Marks the tabs and the rows in a widget, and returns its tally. */
function markHidden(widget: Widget): Tally {
  if (widget instanceof Panel) return widget.controller?.tally ?? ALL_WELL;

  const tallies = widget.children.map(markHidden);
  const tally = sumTallies(tallies);
  if (widget instanceof Tabs) markTabs(widget, tallies);
  if (widget instanceof Section) {
    widget.heading.marks = marksOf(tally, 'brief');
    widget.heading.invalidate();
  }
  return tally;
}

/** Nothing while all is well, so that the window keeps the title that it had. */
function titleOf({ tally: { firing, failing, stale }, label }: Dashboard): string | undefined {
  const counts = Object.entries({ firing, failing, stale }).filter(([, count]) => count > 0);
  const words = counts.map(([name, count]) => `${count} ${name}`).join(', ');
  return words ? `${words} - ${label ?? 'Mullion'}` : undefined;
}

/** The marks have words only if every tab still fits. */
function markTabs(widget: Tabs, tallies: readonly Tally[]): void {
  const marked = (form: 'brief' | 'marks') =>
    widget.tabs.map(({ label, content }, index) => {
      const own = labels.get(content) ?? label;
      const marks = marksOf(tallies[index]!, form);
      labels.set(content, own);
      return { content, label: marks.length > 0 ? [plainText(own), ...marks] : own };
    });

  const worded = marked('brief');
  const width = worded.reduce((sum, { label }) => sum + textWidth(label) + TAB_PADDING, 0);
  const tabs = width > (widget.bounds.width || Infinity) ? marked('marks') : worded;

  const isSame = tabs.every(
    ({ label }, index) => plainText(label) === plainText(widget.tabs[index]!.label),
  );
  if (!isSame) widget.tabs = tabs;
}

function marksOf(tally: Tally, form: 'brief' | 'marks'): Span[] {
  return describeTally(tally, form).map((span) => ({ ...span, text: ` ${span.text}` }));
}
