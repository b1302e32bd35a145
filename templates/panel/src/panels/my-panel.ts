import { is, Text } from 'mullion';
import type { PanelType } from 'mullion/dashboard';
import { formatValue } from 'mullion/widgets';

/** In a dashboard file: `{ type: myPanel, options: { align: center }, source: { command: echo 42 } }`. */
export const panelTypes = {
  myPanel: {
    // A file's `options` are checked against these rules.
    options: { align: is.oneOf('left', 'center', 'right') },

    create: ({ align }) => new Text({ textAlign: align }),

    // The datasets are already cut to the time range, and transformed.
    show(widget, { datasets }) {
      const series = datasets
        .flatMap(({ columns }) => columns)
        .filter(({ type }) => type === 'number');
      const lines = series.map(({ settings, values }) => {
        const latest = Number(values[values.length - 1] ?? Number.NaN);
        return `${settings?.name}: ${formatValue(latest, settings?.unit ?? 'number')}`;
      });

      widget.content = lines.join('\n');
      return lines.length > 0 ? {} : { empty: 'No series' };
    },
  },
} satisfies Record<string, PanelType<Text, { align?: 'left' | 'center' | 'right' }>>;
