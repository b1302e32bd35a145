import type { DataSource } from 'mullion/dashboard';

/** In a dashboard file: `source: { dataSource: mySource, query: requests }`. */
export const dataSources = {
  mySource: {
    // Times are milliseconds, and variables are already filled into `text`. Pass `signal` on to
    // whatever you wait for, and throw an error to show its message in the panel.
    async query({ text, from, to, step }) {
      const times: number[] = [];
      for (let time = Math.ceil(from / step) * step; time <= to; time += step) times.push(time);

      // Put a call to your own service in place of this wave.
      const values = times.map((time) => 50 + 40 * Math.sin(time / 60_000));

      return [
        {
          columns: [
            { type: 'time', name: 'time', values: times },
            { type: 'number', name: text, values },
          ],
        },
      ];
    },
  },
} satisfies Record<string, DataSource>;
