import { describe, expect, test } from 'vitest';
import { Heatmap, LineChart, StateTimeline, TimeSeries } from '../../src/index.ts';
import { drawn, mount, NOON } from './mount.ts';

const linesOf = (values, more) => drawn(new LineChart({ series: [{ values }], ...more }), 40, 12);

function endsOf(values, more) {
  const ticks = linesOf(values, more).flatMap((line) => line.match(/(\S+) ┤/)?.[1] ?? []);
  return [ticks.at(-1), ticks[0]].map(Number);
}

describe('a threshold', () => {
  test('near the data is on the axis', () => {
    expect(endsOf([10, 20], { thresholds: [{ value: 30 }] })[1]).toBeGreaterThanOrEqual(30);
  });

  test.each(['linear', 'log'])(
    'far from the data leaves a %s axis alone, and is named',
    (scale) => {
      const thresholds = [{ value: 2e9 }, { value: 9e8, label: 'limit' }, { value: -700 }];
      const lines = linesOf([10, 20], { scale, thresholds });

      expect(endsOf([10, 20], { scale, thresholds })).toEqual(endsOf([10, 20], { scale }));
      expect(lines[0]).toContain('↑ limit 900');
      expect(lines[9].includes('↓ -700')).toBe(scale === 'linear');
    },
  );
});

describe('soft ends', () => {
  const soft = { softMin: 0, softMax: 100 };

  test('are the ends while the values are within them, and give way to those that are not', () => {
    expect(endsOf([40, 41], soft)).toEqual([0, 100]);
    expect(endsOf([40, 900], soft)).toEqual(endsOf([40, 900], { min: 0 }));
    expect(endsOf([-300, 41], soft)).toEqual(endsOf([-300, 41], { max: 100 }));
  });

  test('give way to fixed ones', () => {
    expect(endsOf([40, 41], { ...soft, max: 50 })).toEqual([0, 50]);
    expect(endsOf([4, 5], { softMax: 10, min: 50 })[0]).toBe(50);
  });

  test('work on the right axis', () => {
    const series = [{ values: [40, 41], axis: 'right' }];
    expect(drawn(new LineChart({ series, rightAxis: soft }), 40, 12)[0]).toMatch(/├ 100$/);
  });
});

describe.each([LineChart, Heatmap, StateTimeline].map((Chart) => [Chart.name, Chart]))(
  'annotations on a %s',
  (_, Chart) => {
    const at = (minutes) => NOON + minutes * 60_000;
    const annotations = [
      { time: at(10), text: 'deployed 1.4' },
      { time: at(30), end: at(90), text: 'maintenance' },
      { time: at(-5), text: 'long ago' },
    ];
    const series = [{ label: 'a', values: TimeSeries.from([at(0), at(60)], [1, 2]) }];
    const chartWith = (more) => new Chart({ series, annotations, timeZone: 'utc', ...more });

    test('are marked between the plot and the times, if they are in view', () => {
      const lines = drawn(chartWith(), 64, 10);
      const y = lines.findIndex((line) => line.includes('▲'));

      expect(lines[y]).toMatch(/^[^▲━]{10,15}▲[^▲━]{17,21}━{28,32}$/);
      expect(lines[y + 1]).toContain('12:30');
    });

    test('stop the crosshair, which shows their text', () => {
      const chart = chartWith();
      const { press, text, hover, lines, roles } = mount(chart, 64, 10);
      const x = lines()
        .find((line) => line.includes('▲'))
        .indexOf('▲');

      press('home', 'right');
      expect(text()).toMatch(/12:10:00 +deployed 1\.4/);
      expect(roles('chart')[0].valueText).toMatch(/marked: deployed 1\.4$/);
      press('end');
      expect(text()).toMatch(/maintenance +13:00:00/);
      expect(text()).not.toContain('deployed');
      expect(hover(x, 2).join()).toContain('deployed 1.4');
    });

    test('are wrapped where their text is long, or there are several', () => {
      const long = { time: at(60), text: `${'a long story '.repeat(4)}ends` };
      const chart = chartWith({ annotations: [...annotations, long], cursor: at(60) });
      const text = drawn(chart, 40, Chart === StateTimeline ? 12 : 10).join('\n');

      expect(text).toMatch(/a long story.*\n.*ends.*\n.*maintenance/);
    });
  },
);
