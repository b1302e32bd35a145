// Made from the schema by `npx vitest run json-schema -u`. Do not change it by hand.

/** A dashboard file's content, as an object. `Own` stands for the names of your own panel types. */
export type DashboardDefinition<Own extends string = never> = {
  $schema?: string;
  /** The version of this format. */
  version: 1 | '1' | '1.0';
  theme?: 'terminal' | 'dark' | 'light' | 'highContrast';
  /** How much data is kept to rewind through. The default is 1h. */
  history?: number | string;
  /** Text is an environment variable for every command. A map is a variable to pick. */
  variables?: Readonly<
    Record<
      string,
      | ({
          /** Names it in the bar. */
          label?: string;
        } & (
          | {
              /** The values that can be picked. */
              options: readonly (string | number | boolean)[];
              /** What is picked at the start. */
              value?: readonly (string | number | boolean)[] | string | number | boolean;
              /** Several options can be picked. */
              multiple?: boolean;
              /** Offers All, which is every option. */
              all?: boolean;
              /** What All is in a query, such as .* for options that have yet to come. */
              allValue?: string;
              /** It is not in the bar. */
              hidden?: boolean;
            }
          | {
              prometheus: string;
              /** Keeps the options that match, or what its group does. */
              pattern?: string;
              /** The server. The default is $PROMETHEUS_URL, or http://localhost:9090. */
              url?: string;
              /** The environment variable that holds a bearer token. */
              tokenEnv?: string;
              /** A file that holds the token. It is read for each request. */
              tokenFile?: string;
              /** The environment variable that holds a user name. */
              usernameEnv?: string;
              /** The environment variable that holds its password. */
              passwordEnv?: string;
              /** More HTTP headers. */
              headers?: Readonly<Record<string, string>>;
              /** A private authority to trust, and a client certificate. */
              tls?: {
                /** The certificates of the authorities to trust, as PEM. */
                caFile?: string;
                /** A client certificate, as PEM. */
                certFile?: string;
                /** Its private key, as PEM. */
                keyFile?: string;
                /** The name that the server's certificate must have. */
                serverName?: string;
                /** Accepts any certificate. */
                insecureSkipVerify?: boolean;
              };
              /** What is picked at the start. */
              value?: readonly (string | number | boolean)[] | string | number | boolean;
              /** Several options can be picked. */
              multiple?: boolean;
              /** Offers All, which is every option. */
              all?: boolean;
              /** What All is in a query, such as .* for options that have yet to come. */
              allValue?: string;
              /** It is not in the bar. */
              hidden?: boolean;
            }
          | {
              loki: string;
              /** Keeps the options that match, or what its group does. */
              pattern?: string;
              /** The server. The default is $LOKI_URL. */
              url?: string;
              /** The tenant, which is sent as X-Scope-OrgID. */
              tenant?: string;
              /** The environment variable that holds a bearer token. */
              tokenEnv?: string;
              /** A file that holds the token. It is read for each request. */
              tokenFile?: string;
              /** The environment variable that holds a user name. */
              usernameEnv?: string;
              /** The environment variable that holds its password. */
              passwordEnv?: string;
              /** More HTTP headers. */
              headers?: Readonly<Record<string, string>>;
              /** A private authority to trust, and a client certificate. */
              tls?: {
                /** The certificates of the authorities to trust, as PEM. */
                caFile?: string;
                /** A client certificate, as PEM. */
                certFile?: string;
                /** Its private key, as PEM. */
                keyFile?: string;
                /** The name that the server's certificate must have. */
                serverName?: string;
                /** Accepts any certificate. */
                insecureSkipVerify?: boolean;
              };
              /** What is picked at the start. */
              value?: readonly (string | number | boolean)[] | string | number | boolean;
              /** Several options can be picked. */
              multiple?: boolean;
              /** Offers All, which is every option. */
              all?: boolean;
              /** What All is in a query, such as .* for options that have yet to come. */
              allValue?: string;
              /** It is not in the bar. */
              hidden?: boolean;
            }
          | {
              dataSource: string;
              query: string;
              /** Keeps the options that match, or what its group does. */
              pattern?: string;
              /** What is picked at the start. */
              value?: readonly (string | number | boolean)[] | string | number | boolean;
              /** Several options can be picked. */
              multiple?: boolean;
              /** Offers All, which is every option. */
              all?: boolean;
              /** What All is in a query, such as .* for options that have yet to come. */
              allValue?: string;
              /** It is not in the bar. */
              hidden?: boolean;
            }
          | {
              text: string;
            }
        ))
      | string
      | number
      | boolean
    >
  >;
  /** The start of a time range for every panel, such as now-6h. */
  from?: string;
  /** Its end. The default is now. */
  to?: string;
  /** Events to mark on the time axis. */
  annotations?:
    | readonly ({
        /** What the crosshair says of it. {{name}} stands for a label or a cell. */
        text?: string;
        color?: string | number;
      } & (
        | {
            time: string;
            /** When it ended. */
            end?: string;
          }
        | {
            /** Each row, or each point that is not 0, is an event. */
            source: SourceDefinition;
          }
      ))[]
    | ({
        /** What the crosshair says of it. {{name}} stands for a label or a cell. */
        text?: string;
        color?: string | number;
      } & (
        | {
            time: string;
            /** When it ended. */
            end?: string;
          }
        | {
            /** Each row, or each point that is not 0, is an event. */
            source: SourceDefinition;
          }
      ));
  /** local, utc, or a name such as Europe/Oslo. */
  timeZone?: string;
  /** The day that now/w goes back to. The default is monday. */
  weekStart?: 'sunday' | 'monday' | 'tuesday' | 'wednesday' | 'thursday' | 'friday' | 'saturday';
  /** The month that now/fy goes back to, from 1 to 12. */
  fiscalYearStartMonth?: number;
  /** A range that ends at now ends so much earlier. */
  nowDelay?: number | string;
  /** Names the dashboard in the status bar, and in the list of a folder. */
  title?: string;
  /** Words to find it by in the list of a folder. */
  tags?: readonly string[] | string;
} & (
  | {
      /** Panels or groups, one above another. */
      rows: readonly NodeDefinition<Own>[];
    }
  | {
      /** Panels or groups, side by side. */
      columns: readonly NodeDefinition<Own>[];
    }
  | {
      /** Panels or groups, each under a tab with its title. */
      pages: readonly NodeDefinition<Own>[];
    }
);

export type NodeDefinition<Own extends string = never> =
  | PanelDefinition<Own>
  | {
      title?: string;
      /** A name for scripts and tests to find it by. */
      id?: string;
      border?: 'none' | 'single' | 'round' | 'double' | 'heavy';
      /** Its share of the room. It is 1 unless a size is given. */
      flex?: number;
      /** Cells, or a percentage. */
      width?: LengthDefinition;
      /** Cells, or a percentage. */
      height?: LengthDefinition;
      /** A variable. There is a copy for each of its values. */
      repeat?: string;
      /** Panels or groups, one above another. */
      rows: readonly NodeDefinition<Own>[];
    }
  | {
      title?: string;
      /** A name for scripts and tests to find it by. */
      id?: string;
      border?: 'none' | 'single' | 'round' | 'double' | 'heavy';
      /** Its share of the room. It is 1 unless a size is given. */
      flex?: number;
      /** Cells, or a percentage. */
      width?: LengthDefinition;
      /** Cells, or a percentage. */
      height?: LengthDefinition;
      /** A variable. There is a copy for each of its values. */
      repeat?: string;
      /** Panels or groups, side by side. */
      columns: readonly NodeDefinition<Own>[];
    }
  | {
      title?: string;
      /** A name for scripts and tests to find it by. */
      id?: string;
      border?: 'none' | 'single' | 'round' | 'double' | 'heavy';
      /** Its share of the room. It is 1 unless a size is given. */
      flex?: number;
      /** Cells, or a percentage. */
      width?: LengthDefinition;
      /** Cells, or a percentage. */
      height?: LengthDefinition;
      /** A variable. There is a copy for each of its values. */
      repeat?: string;
      /** Panels or groups, each under a tab with its title. */
      pages: readonly NodeDefinition<Own>[];
    };

export type PanelDefinition<Own extends string = never> = {
  title?: string;
  /** A name for scripts and tests to find it by. */
  id?: string;
  border?: 'none' | 'single' | 'round' | 'double' | 'heavy';
  /** Its share of the room. It is 1 unless a size is given. */
  flex?: number;
  /** Cells, or a percentage. */
  width?: LengthDefinition;
  /** Cells, or a percentage. */
  height?: LengthDefinition;
  /** A variable. There is a copy for each of its values. */
  repeat?: string;
  alerts?:
    | readonly AlertDefinition[]
    | {
        /** It holds while a value is over this. */
        above?: number;
        /** It holds while a value is under this. */
        below?: number;
        /** It holds while this shell command prints 1. */
        when?: string;
        /** The column to judge, in each row, after the transforms. */
        column?: string;
        /** It holds while the source fails or is stale. */
        failing?: boolean;
        /** It holds while the source gives nothing, or a series that it had is gone. */
        absent?: boolean;
        /** How long it must hold before it fires. */
        for?: number | string;
        message?: string;
        /** Rings the terminal's bell. */
        bell?: boolean;
        /** A shell command to run. It gets $ALERT_VALUE and $ALERT_LABEL. */
        command?: string;
        /** A shell command to run when it no longer holds. */
        onResolve?: string;
        /** Raises no toast. */
        quiet?: boolean;
        /** Fires for every sample in which it holds. */
        repeat?: boolean;
      };
  /** Steps that change the data before it is shown. */
  transforms?: readonly TransformDefinition[] | TransformDefinition;
  /** The colour of each series, by its name or by a label, as in code=500. */
  colors?: Readonly<Record<string, string | number>>;
  /** Events to mark on the time axis. */
  annotations?:
    | readonly ({
        /** What the crosshair says of it. {{name}} stands for a label or a cell. */
        text?: string;
        color?: string | number;
      } & (
        | {
            time: string;
            /** When it ended. */
            end?: string;
          }
        | {
            /** Each row, or each point that is not 0, is an event. */
            source: SourceDefinition;
          }
      ))[]
    | ({
        /** What the crosshair says of it. {{name}} stands for a label or a cell. */
        text?: string;
        color?: string | number;
      } & (
        | {
            time: string;
            /** When it ended. */
            end?: string;
          }
        | {
            /** Each row, or each point that is not 0, is an event. */
            source: SourceDefinition;
          }
      ));
} & (
  | {
      type: 'lineChart';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      /** Orders them by value. */
      order?: 'ascending' | 'descending';
      /** Keeps only so many: the highest, unless there is another order. */
      limit?: number;
      /** Piles the series up. */
      stacked?: boolean;
      /** Makes the legend a table, with a column for each. */
      figures?: readonly ReducerDefinition[];
      kind?: 'line' | 'area' | 'step' | 'scatter';
      scale?: 'linear' | 'log';
      axes?: 'both' | 'x' | 'y' | 'none';
      marker?: 'braille' | 'block' | 'ascii';
      timeZone?: string;
      unit?: UnitDefinition;
      /** The digits after the point. */
      decimals?: number;
      mappings?: MappingsDefinition;
      /** How much time is in view. */
      window?: number | string;
      thresholds?: ThresholdsDefinition;
      legend?: 'auto' | 'none';
      /** The low end of the range. */
      min?: number;
      /** The high end of the range. */
      max?: number;
      /** The axis reaches down to this, and further if the data does. */
      softMin?: number;
      /** The axis reaches up to this, and further if the data does. */
      softMax?: number;
    }
  | {
      type: 'barChart';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      /** Orders them by value. */
      order?: 'ascending' | 'descending';
      /** Keeps only so many: the highest, unless there is another order. */
      limit?: number;
      /** Makes each figure of all the time in view, and not of the latest value. */
      reduce?: ReducerDefinition;
      /** How much time is in view. */
      window?: number | string;
      direction?: 'horizontal' | 'vertical';
      unit?: UnitDefinition;
      /** The digits after the point. */
      decimals?: number;
      mappings?: MappingsDefinition;
      thresholds?: ThresholdsDefinition;
      /** The low end of the range. */
      min?: number;
      /** The high end of the range. */
      max?: number;
    }
  | {
      type: 'sparkline';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      unit?: UnitDefinition;
      kind?: 'bars' | 'area' | 'line';
      /** A colour, or a list of them from low to high. */
      color?: readonly (string | number)[] | string | number;
      /** How much time is in view. */
      window?: number | string;
      thresholds?: ThresholdsDefinition;
      /** The low end of the range. */
      min?: number;
      /** The high end of the range. */
      max?: number;
    }
  | {
      type: 'heatmap';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      /** The series are a histogram's, each of which counts those below it too. */
      buckets?: boolean;
      /** A colour, or a list of them from low to high. */
      color?: readonly (string | number)[] | string | number;
      unit?: UnitDefinition;
      /** The digits after the point. */
      decimals?: number;
      mappings?: MappingsDefinition;
      /** How much time is in view. */
      window?: number | string;
      legend?: 'auto' | 'none';
      /** The low end of the range. */
      min?: number;
      /** The high end of the range. */
      max?: number;
    }
  | {
      type: 'histogram';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      /** The series are a histogram's, each of which counts those below it too. */
      buckets?: boolean;
      /** Makes each figure of all the time in view, and not of the latest value. */
      reduce?: ReducerDefinition;
      /** The width of a bucket. Left out, it is a round one. */
      bucketSize?: number;
      /** The most buckets that a round size may make. */
      bucketCount?: number;
      /** Buckets start at this, plus a multiple of their size. */
      bucketOffset?: number;
      /** Counts all the series as one. */
      combine?: boolean;
      unit?: UnitDefinition;
      /** How much time is in view. */
      window?: number | string;
      legend?: 'auto' | 'none';
    }
  | {
      type: 'stateTimeline';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      /** Orders them by value. */
      order?: 'ascending' | 'descending';
      /** Keeps only so many: the highest, unless there is another order. */
      limit?: number;
      look?: 'bands' | 'cells';
      unit?: UnitDefinition;
      /** The digits after the point. */
      decimals?: number;
      mappings?: MappingsDefinition;
      /** How much time is in view. */
      window?: number | string;
      thresholds?: ThresholdsDefinition;
    }
  | {
      type: 'figures';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      /** Orders them by value. */
      order?: 'ascending' | 'descending';
      /** Keeps only so many: the highest, unless there is another order. */
      limit?: number;
      /** Makes each figure of all the time in view, and not of the latest value. */
      reduce?: ReducerDefinition;
      /** The low end of the range. */
      min?: number;
      /** The high end of the range. */
      max?: number;
      /** How the change since the start of the time in view is written. */
      trend?: 'auto' | 'percent' | 'none';
      /** Big digits, a bar for each, or shares of their sum. */
      look?: 'stat' | 'gauge' | 'share';
      unit?: UnitDefinition;
      /** The digits after the point. */
      decimals?: number;
      mappings?: MappingsDefinition;
      /** Which way is good news. */
      better?: 'higher' | 'lower';
      /** How much time is in view. */
      window?: number | string;
      thresholds?: ThresholdsDefinition;
    }
  | {
      type: 'gauge';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      /** Makes each figure of all the time in view, and not of the latest value. */
      reduce?: ReducerDefinition;
      /** How much time is in view. */
      window?: number | string;
      label?: string;
      labelWidth?: number;
      look?: 'solid' | 'segments' | 'line';
      /** A colour, or a list of them from low to high. */
      color?: readonly (string | number)[] | string | number;
      unit?: UnitDefinition;
      /** The digits after the point. */
      decimals?: number;
      mappings?: MappingsDefinition;
      thresholds?: ThresholdsDefinition;
      /** The low end of the range. */
      min?: number;
      /** The high end of the range. */
      max?: number;
    }
  | {
      type: 'stat';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      /** Makes each figure of all the time in view, and not of the latest value. */
      reduce?: ReducerDefinition;
      label?: string;
      /** How the change since the start of the time in view is written. */
      trend?: 'auto' | 'percent' | 'none';
      /** Which way is good news. */
      better?: 'higher' | 'lower';
      color?: string | number;
      unit?: UnitDefinition;
      /** The digits after the point. */
      decimals?: number;
      mappings?: MappingsDefinition;
      /** How much time is in view. */
      window?: number | string;
      thresholds?: ThresholdsDefinition;
    }
  | {
      type: 'table';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      /** Orders them by value. */
      order?: 'ascending' | 'descending';
      /** Keeps only so many: the highest, unless there is another order. */
      limit?: number;
      /** Makes each figure of all the time in view, and not of the latest value. */
      reduce?: ReducerDefinition;
      /** How much time is in view. */
      window?: number | string;
      /** The figures under each column of numbers, such as sum. */
      footer?:
        | readonly ReducerDefinition[]
        | 'last'
        | 'lastKnown'
        | 'first'
        | 'firstKnown'
        | 'mean'
        | 'min'
        | 'max'
        | 'sum'
        | 'count'
        | 'countAll'
        | 'distinct'
        | 'changes'
        | 'range'
        | 'median'
        | 'variance'
        | 'deviation'
        | 'difference'
        | 'differencePercent'
        | 'rise'
        | 'minStep'
        | 'minPositive'
        | 'allZero'
        | 'allMissing'
        | 'p1'
        | 'p2'
        | 'p3'
        | 'p4'
        | 'p5'
        | 'p6'
        | 'p7'
        | 'p8'
        | 'p9'
        | 'p10'
        | 'p11'
        | 'p12'
        | 'p13'
        | 'p14'
        | 'p15'
        | 'p16'
        | 'p17'
        | 'p18'
        | 'p19'
        | 'p20'
        | 'p21'
        | 'p22'
        | 'p23'
        | 'p24'
        | 'p25'
        | 'p26'
        | 'p27'
        | 'p28'
        | 'p29'
        | 'p30'
        | 'p31'
        | 'p32'
        | 'p33'
        | 'p34'
        | 'p35'
        | 'p36'
        | 'p37'
        | 'p38'
        | 'p39'
        | 'p40'
        | 'p41'
        | 'p42'
        | 'p43'
        | 'p44'
        | 'p45'
        | 'p46'
        | 'p47'
        | 'p48'
        | 'p49'
        | 'p50'
        | 'p51'
        | 'p52'
        | 'p53'
        | 'p54'
        | 'p55'
        | 'p56'
        | 'p57'
        | 'p58'
        | 'p59'
        | 'p60'
        | 'p61'
        | 'p62'
        | 'p63'
        | 'p64'
        | 'p65'
        | 'p66'
        | 'p67'
        | 'p68'
        | 'p69'
        | 'p70'
        | 'p71'
        | 'p72'
        | 'p73'
        | 'p74'
        | 'p75'
        | 'p76'
        | 'p77'
        | 'p78'
        | 'p79'
        | 'p80'
        | 'p81'
        | 'p82'
        | 'p83'
        | 'p84'
        | 'p85'
        | 'p86'
        | 'p87'
        | 'p88'
        | 'p89'
        | 'p90'
        | 'p91'
        | 'p92'
        | 'p93'
        | 'p94'
        | 'p95'
        | 'p96'
        | 'p97'
        | 'p98'
        | 'p99';
      /** Left out, there is one for each column of the data. */
      columns?: readonly {
        key: string;
        title?: string;
        width?: number;
        flex?: number;
        textAlign?: 'left' | 'center' | 'right';
        /** A factor for each number in the column. */
        multiply?: number;
        /** Whether a cell takes its value's colour, or has a bar. */
        cell?: 'plain' | 'colored' | 'bar';
        /** The figures under this column, such as sum. */
        footer?:
          | readonly ReducerDefinition[]
          | 'last'
          | 'lastKnown'
          | 'first'
          | 'firstKnown'
          | 'mean'
          | 'min'
          | 'max'
          | 'sum'
          | 'count'
          | 'countAll'
          | 'distinct'
          | 'changes'
          | 'range'
          | 'median'
          | 'variance'
          | 'deviation'
          | 'difference'
          | 'differencePercent'
          | 'rise'
          | 'minStep'
          | 'minPositive'
          | 'allZero'
          | 'allMissing'
          | 'p1'
          | 'p2'
          | 'p3'
          | 'p4'
          | 'p5'
          | 'p6'
          | 'p7'
          | 'p8'
          | 'p9'
          | 'p10'
          | 'p11'
          | 'p12'
          | 'p13'
          | 'p14'
          | 'p15'
          | 'p16'
          | 'p17'
          | 'p18'
          | 'p19'
          | 'p20'
          | 'p21'
          | 'p22'
          | 'p23'
          | 'p24'
          | 'p25'
          | 'p26'
          | 'p27'
          | 'p28'
          | 'p29'
          | 'p30'
          | 'p31'
          | 'p32'
          | 'p33'
          | 'p34'
          | 'p35'
          | 'p36'
          | 'p37'
          | 'p38'
          | 'p39'
          | 'p40'
          | 'p41'
          | 'p42'
          | 'p43'
          | 'p44'
          | 'p45'
          | 'p46'
          | 'p47'
          | 'p48'
          | 'p49'
          | 'p50'
          | 'p51'
          | 'p52'
          | 'p53'
          | 'p54'
          | 'p55'
          | 'p56'
          | 'p57'
          | 'p58'
          | 'p59'
          | 'p60'
          | 'p61'
          | 'p62'
          | 'p63'
          | 'p64'
          | 'p65'
          | 'p66'
          | 'p67'
          | 'p68'
          | 'p69'
          | 'p70'
          | 'p71'
          | 'p72'
          | 'p73'
          | 'p74'
          | 'p75'
          | 'p76'
          | 'p77'
          | 'p78'
          | 'p79'
          | 'p80'
          | 'p81'
          | 'p82'
          | 'p83'
          | 'p84'
          | 'p85'
          | 'p86'
          | 'p87'
          | 'p88'
          | 'p89'
          | 'p90'
          | 'p91'
          | 'p92'
          | 'p93'
          | 'p94'
          | 'p95'
          | 'p96'
          | 'p97'
          | 'p98'
          | 'p99';
        thresholds?: ThresholdsDefinition;
        unit?: UnitDefinition;
        /** The digits after the point. */
        decimals?: number;
        mappings?: MappingsDefinition;
        /** The low end of the range. */
        min?: number;
        /** The high end of the range. */
        max?: number;
      }[];
      /** What keys do with the selected row. */
      actions?: readonly ({
        key: string;
        label: string;
        /** Asks first. */
        confirm?: boolean;
      } & (
        | {
            command: string;
            /** Gives the command the terminal until it ends. */
            terminal?: boolean;
          }
        | {
            open: string;
            /** For each of its variables, the column that gives the value. */
            set?: Readonly<Record<string, string>>;
          }
      ))[];
      sort?: {
        key: string;
        order?: 'ascending' | 'descending';
      };
      rowKey?: string;
      filter?: string;
      hideHeader?: boolean;
    }
  | {
      type: 'alertList';
      /** Left out, it lists the dashboard's own alerts. */
      source?: readonly SourceDefinition[] | SourceDefinition;
      /** Shows only the alerts that have this text. */
      filter?: string;
    }
  | {
      type: 'log';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      /** Fields to show side by side, in place of each line. */
      columns?: readonly (
        | {
            key: string;
            width?: number;
            textAlign?: 'left' | 'center' | 'right';
            unit?: UnitDefinition;
            /** The digits after the point. */
            decimals?: number;
          }
        | string
      )[];
      /** Puts the newest entry at the top. */
      newestFirst?: boolean;
      /** Writes each entry's time before it. */
      showTime?: boolean;
      /** Writes each entry's labels, or else its fields, before it. */
      showLabels?: boolean;
      /** Shows entries that follow each other as one, if they are alike in this way. */
      dedup?: 'none' | 'exact' | 'numbers' | 'signature';
      maxLines?: number;
      /** Shows the colours in the lines. */
      ansi?: boolean;
      /** Text to mark. */
      search?: string;
      /** Shows only the entries that have this text. */
      filter?: string;
      wrap?: 'word' | 'character' | 'none';
    }
  | {
      type: 'text';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      fg?: string | number;
      wrap?: 'word' | 'character' | 'none';
      textAlign?: 'left' | 'center' | 'right';
    }
  | {
      type: 'bigText';
      /** Where the data comes from: one source, or a list. */
      source: readonly SourceDefinition[] | SourceDefinition;
      scale?: number;
      color?: string | number;
      textAlign?: 'left' | 'center' | 'right';
    }
  | {
      type: Own;
      /** Where the data comes from: one source, or a list. */
      source?: readonly SourceDefinition[] | SourceDefinition;
      /** Orders them by value. */
      order?: 'ascending' | 'descending';
      /** Keeps only so many: the highest, unless there is another order. */
      limit?: number;
      /** Makes each figure of all the time in view, and not of the latest value. */
      reduce?: ReducerDefinition;
      /** How much time is in view. */
      window?: number | string;
      unit?: UnitDefinition;
      options?: Readonly<Record<string, unknown>>;
    }
);

export type SourceDefinition = {
  /** How long a sample may take. The default is 10s. */
  timeout?: number | string;
} & (
  | {
      /** A shell command to run for each sample, or a list of arguments to run with no shell. */
      command: readonly string[] | string;
      /** The time between samples. The default is 1s. */
      interval?: number | string;
      /** Names the series. */
      label?: string;
      /** The colour of the series. */
      color?: string | number;
      /** A path into JSON, such as queue.depth, or a table's column. */
      field?: string;
      /** A regular expression whose first group is the value. */
      pattern?: string | RegExp;
      /** Reads a log. Each named group of this regular expression is a field. */
      fields?: string | RegExp;
      /** Which mark begins the fraction of a number. */
      decimal?: 'auto' | 'point' | 'comma' | 'either';
      /** A factor for each number. */
      multiply?: number;
      /** Shows how much the number grows in a second. */
      counter?: boolean;
      /** How the text is laid out. */
      format?: 'auto' | 'csv' | 'tsv' | 'columns' | 'json' | 'text' | 'lines' | 'log';
      /** Whether a table has a row of titles, or titles for one that has none. */
      header?: readonly string[] | boolean;
      /** What stands between the cells of CSV. */
      delimiter?: string;
      /** How many lines stand before a table. */
      skip?: number;
      /** The column that is the time axis, or false for none. */
      time?: string;
      /** The order of day, month and year in dates. */
      dateOrder?: 'dmy' | 'mdy' | 'ymd';
    }
  | {
      /** A shell command that keeps printing lines, or a list of arguments to run with no shell. */
      stream: readonly string[] | string;
      /** The time between samples. The default is 1s. */
      interval?: number | string;
      /** Names the series. */
      label?: string;
      /** The colour of the series. */
      color?: string | number;
      /** A path into JSON, such as queue.depth, or a table's column. */
      field?: string;
      /** A regular expression whose first group is the value. */
      pattern?: string | RegExp;
      /** Reads a log. Each named group of this regular expression is a field. */
      fields?: string | RegExp;
      /** Which mark begins the fraction of a number. */
      decimal?: 'auto' | 'point' | 'comma' | 'either';
      /** A factor for each number. */
      multiply?: number;
      /** Shows how much the number grows in a second. */
      counter?: boolean;
      /** How the text is laid out. */
      format?: 'auto' | 'csv' | 'tsv' | 'columns' | 'json' | 'text' | 'lines' | 'log';
      /** Whether a table has a row of titles, or titles for one that has none. */
      header?: readonly string[] | boolean;
      /** What stands between the cells of CSV. */
      delimiter?: string;
      /** How many lines stand before a table. */
      skip?: number;
      /** The column that is the time axis, or false for none. */
      time?: string;
      /** The order of day, month and year in dates. */
      dateOrder?: 'dmy' | 'mdy' | 'ymd';
    }
  | {
      stdin: boolean;
      /** Names the series. */
      label?: string;
      /** The colour of the series. */
      color?: string | number;
      /** A path into JSON, such as queue.depth, or a table's column. */
      field?: string;
      /** A regular expression whose first group is the value. */
      pattern?: string | RegExp;
      /** Reads a log. Each named group of this regular expression is a field. */
      fields?: string | RegExp;
      /** Which mark begins the fraction of a number. */
      decimal?: 'auto' | 'point' | 'comma' | 'either';
      /** A factor for each number. */
      multiply?: number;
      /** Shows how much the number grows in a second. */
      counter?: boolean;
      /** How the text is laid out. */
      format?: 'auto' | 'csv' | 'tsv' | 'columns' | 'json' | 'text' | 'lines' | 'log';
      /** Whether a table has a row of titles, or titles for one that has none. */
      header?: readonly string[] | boolean;
      /** What stands between the cells of CSV. */
      delimiter?: string;
      /** How many lines stand before a table. */
      skip?: number;
      /** The column that is the time axis, or false for none. */
      time?: string;
      /** The order of day, month and year in dates. */
      dateOrder?: 'dmy' | 'mdy' | 'ymd';
    }
  | {
      /** A file whose new lines are followed, or a list of log files to merge by time. */
      file: readonly string[] | string;
      /** The time between samples. The default is 1s. */
      interval?: number | string;
      /** Names the series. */
      label?: string;
      /** The colour of the series. */
      color?: string | number;
      /** A path into JSON, such as queue.depth, or a table's column. */
      field?: string;
      /** A regular expression whose first group is the value. */
      pattern?: string | RegExp;
      /** Reads a log. Each named group of this regular expression is a field. */
      fields?: string | RegExp;
      /** Which mark begins the fraction of a number. */
      decimal?: 'auto' | 'point' | 'comma' | 'either';
      /** A factor for each number. */
      multiply?: number;
      /** Shows how much the number grows in a second. */
      counter?: boolean;
      /** How the text is laid out. */
      format?: 'auto' | 'csv' | 'tsv' | 'columns' | 'json' | 'text' | 'lines' | 'log';
      /** Whether a table has a row of titles, or titles for one that has none. */
      header?: readonly string[] | boolean;
      /** What stands between the cells of CSV. */
      delimiter?: string;
      /** How many lines stand before a table. */
      skip?: number;
      /** The column that is the time axis, or false for none. */
      time?: string;
      /** The order of day, month and year in dates. */
      dateOrder?: 'dmy' | 'mdy' | 'ymd';
    }
  | {
      prometheus: string;
      /** The server. The default is $PROMETHEUS_URL, or http://localhost:9090. */
      url?: string;
      /** The environment variable that holds a bearer token. */
      tokenEnv?: string;
      /** A file that holds the token. It is read for each request. */
      tokenFile?: string;
      /** The environment variable that holds a user name. */
      usernameEnv?: string;
      /** The environment variable that holds its password. */
      passwordEnv?: string;
      /** More HTTP headers. */
      headers?: Readonly<Record<string, string>>;
      /** A private authority to trust, and a client certificate. */
      tls?: {
        /** The certificates of the authorities to trust, as PEM. */
        caFile?: string;
        /** A client certificate, as PEM. */
        certFile?: string;
        /** Its private key, as PEM. */
        keyFile?: string;
        /** The name that the server's certificate must have. */
        serverName?: string;
        /** Accepts any certificate. */
        insecureSkipVerify?: boolean;
      };
      /** Names each series from its labels, as in "{{instance}}". */
      legend?: string;
      /** The time between the points of a series. */
      step?: number | string;
      /** How much history a panel has without a window or a time range. The default is 15m, and 1h for Loki. */
      range?: number | string;
      /** How many series are shown. The default is 20, and in a table all. */
      maxSeries?: number;
      /** The time between samples. The default is 1s. */
      interval?: number | string;
      /** Names the series. */
      label?: string;
      /** The colour of the series. */
      color?: string | number;
      /** A path into JSON, such as queue.depth, or a table's column. */
      field?: string;
      /** A regular expression whose first group is the value. */
      pattern?: string | RegExp;
      /** Reads a log. Each named group of this regular expression is a field. */
      fields?: string | RegExp;
      /** Which mark begins the fraction of a number. */
      decimal?: 'auto' | 'point' | 'comma' | 'either';
      /** A factor for each number. */
      multiply?: number;
      /** Shows how much the number grows in a second. */
      counter?: boolean;
      /** How the text is laid out. */
      format?: 'auto' | 'csv' | 'tsv' | 'columns' | 'json' | 'text' | 'lines' | 'log';
      /** Whether a table has a row of titles, or titles for one that has none. */
      header?: readonly string[] | boolean;
      /** What stands between the cells of CSV. */
      delimiter?: string;
      /** How many lines stand before a table. */
      skip?: number;
      /** The column that is the time axis, or false for none. */
      time?: string;
      /** The order of day, month and year in dates. */
      dateOrder?: 'dmy' | 'mdy' | 'ymd';
    }
  | {
      loki: string;
      /** How many of the newest lines are read. The default is 10,000. */
      maxLines?: number;
      /** The server. The default is $LOKI_URL. */
      url?: string;
      /** The tenant, which is sent as X-Scope-OrgID. */
      tenant?: string;
      /** The environment variable that holds a bearer token. */
      tokenEnv?: string;
      /** A file that holds the token. It is read for each request. */
      tokenFile?: string;
      /** The environment variable that holds a user name. */
      usernameEnv?: string;
      /** The environment variable that holds its password. */
      passwordEnv?: string;
      /** More HTTP headers. */
      headers?: Readonly<Record<string, string>>;
      /** A private authority to trust, and a client certificate. */
      tls?: {
        /** The certificates of the authorities to trust, as PEM. */
        caFile?: string;
        /** A client certificate, as PEM. */
        certFile?: string;
        /** Its private key, as PEM. */
        keyFile?: string;
        /** The name that the server's certificate must have. */
        serverName?: string;
        /** Accepts any certificate. */
        insecureSkipVerify?: boolean;
      };
      /** Names each series from its labels, as in "{{instance}}". */
      legend?: string;
      /** The time between the points of a series. */
      step?: number | string;
      /** How much history a panel has without a window or a time range. The default is 15m, and 1h for Loki. */
      range?: number | string;
      /** How many series are shown. The default is 20, and in a table all. */
      maxSeries?: number;
      /** The time between samples. The default is 1s. */
      interval?: number | string;
      /** Names the series. */
      label?: string;
      /** The colour of the series. */
      color?: string | number;
      /** A path into JSON, such as queue.depth, or a table's column. */
      field?: string;
      /** A regular expression whose first group is the value. */
      pattern?: string | RegExp;
      /** Reads a log. Each named group of this regular expression is a field. */
      fields?: string | RegExp;
      /** Which mark begins the fraction of a number. */
      decimal?: 'auto' | 'point' | 'comma' | 'either';
      /** A factor for each number. */
      multiply?: number;
      /** Shows how much the number grows in a second. */
      counter?: boolean;
      /** How the text is laid out. */
      format?: 'auto' | 'csv' | 'tsv' | 'columns' | 'json' | 'text' | 'lines' | 'log';
      /** Whether a table has a row of titles, or titles for one that has none. */
      header?: readonly string[] | boolean;
      /** What stands between the cells of CSV. */
      delimiter?: string;
      /** How many lines stand before a table. */
      skip?: number;
      /** The column that is the time axis, or false for none. */
      time?: string;
      /** The order of day, month and year in dates. */
      dateOrder?: 'dmy' | 'mdy' | 'ymd';
    }
  | {
      alertmanager: boolean | string;
      /** The server. The default is $ALERTMANAGER_URL. */
      url?: string;
      /** The environment variable that holds a bearer token. */
      tokenEnv?: string;
      /** A file that holds the token. It is read for each request. */
      tokenFile?: string;
      /** The environment variable that holds a user name. */
      usernameEnv?: string;
      /** The environment variable that holds its password. */
      passwordEnv?: string;
      /** More HTTP headers. */
      headers?: Readonly<Record<string, string>>;
      /** A private authority to trust, and a client certificate. */
      tls?: {
        /** The certificates of the authorities to trust, as PEM. */
        caFile?: string;
        /** A client certificate, as PEM. */
        certFile?: string;
        /** Its private key, as PEM. */
        keyFile?: string;
        /** The name that the server's certificate must have. */
        serverName?: string;
        /** Accepts any certificate. */
        insecureSkipVerify?: boolean;
      };
      /** The time between samples. The default is 1s. */
      interval?: number | string;
    }
  | {
      prometheusRules: boolean | string;
      /** The server. The default is $PROMETHEUS_URL, or http://localhost:9090. */
      url?: string;
      /** The environment variable that holds a bearer token. */
      tokenEnv?: string;
      /** A file that holds the token. It is read for each request. */
      tokenFile?: string;
      /** The environment variable that holds a user name. */
      usernameEnv?: string;
      /** The environment variable that holds its password. */
      passwordEnv?: string;
      /** More HTTP headers. */
      headers?: Readonly<Record<string, string>>;
      /** A private authority to trust, and a client certificate. */
      tls?: {
        /** The certificates of the authorities to trust, as PEM. */
        caFile?: string;
        /** A client certificate, as PEM. */
        certFile?: string;
        /** Its private key, as PEM. */
        keyFile?: string;
        /** The name that the server's certificate must have. */
        serverName?: string;
        /** Accepts any certificate. */
        insecureSkipVerify?: boolean;
      };
      /** The time between samples. The default is 1s. */
      interval?: number | string;
    }
  | {
      dataSource: string;
      query: string;
      /** Settings for the data source. */
      options?: Readonly<Record<string, unknown>>;
      /** Names each series from its labels, as in "{{instance}}". */
      legend?: string;
      /** The time between the points of a series. */
      step?: number | string;
      /** How much history a panel has without a window or a time range. The default is 15m, and 1h for Loki. */
      range?: number | string;
      /** How many series are shown. The default is 20, and in a table all. */
      maxSeries?: number;
      /** The time between samples. The default is 1s. */
      interval?: number | string;
      /** Names the series. */
      label?: string;
      /** The colour of the series. */
      color?: string | number;
      /** A path into JSON, such as queue.depth, or a table's column. */
      field?: string;
      /** A regular expression whose first group is the value. */
      pattern?: string | RegExp;
      /** Reads a log. Each named group of this regular expression is a field. */
      fields?: string | RegExp;
      /** Which mark begins the fraction of a number. */
      decimal?: 'auto' | 'point' | 'comma' | 'either';
      /** A factor for each number. */
      multiply?: number;
      /** Shows how much the number grows in a second. */
      counter?: boolean;
      /** How the text is laid out. */
      format?: 'auto' | 'csv' | 'tsv' | 'columns' | 'json' | 'text' | 'lines' | 'log';
      /** Whether a table has a row of titles, or titles for one that has none. */
      header?: readonly string[] | boolean;
      /** What stands between the cells of CSV. */
      delimiter?: string;
      /** How many lines stand before a table. */
      skip?: number;
      /** The column that is the time axis, or false for none. */
      time?: string;
      /** The order of day, month and year in dates. */
      dateOrder?: 'dmy' | 'mdy' | 'ymd';
    }
  | {
      url: string;
      /** The environment variable that holds a bearer token. */
      tokenEnv?: string;
      /** A file that holds the token. It is read for each request. */
      tokenFile?: string;
      /** The environment variable that holds a user name. */
      usernameEnv?: string;
      /** The environment variable that holds its password. */
      passwordEnv?: string;
      /** More HTTP headers. */
      headers?: Readonly<Record<string, string>>;
      /** A private authority to trust, and a client certificate. */
      tls?: {
        /** The certificates of the authorities to trust, as PEM. */
        caFile?: string;
        /** A client certificate, as PEM. */
        certFile?: string;
        /** Its private key, as PEM. */
        keyFile?: string;
        /** The name that the server's certificate must have. */
        serverName?: string;
        /** Accepts any certificate. */
        insecureSkipVerify?: boolean;
      };
      /** The time between samples. The default is 1s. */
      interval?: number | string;
      /** Names the series. */
      label?: string;
      /** The colour of the series. */
      color?: string | number;
      /** A path into JSON, such as queue.depth, or a table's column. */
      field?: string;
      /** A regular expression whose first group is the value. */
      pattern?: string | RegExp;
      /** Reads a log. Each named group of this regular expression is a field. */
      fields?: string | RegExp;
      /** Which mark begins the fraction of a number. */
      decimal?: 'auto' | 'point' | 'comma' | 'either';
      /** A factor for each number. */
      multiply?: number;
      /** Shows how much the number grows in a second. */
      counter?: boolean;
      /** How the text is laid out. */
      format?: 'auto' | 'csv' | 'tsv' | 'columns' | 'json' | 'text' | 'lines' | 'log';
      /** Whether a table has a row of titles, or titles for one that has none. */
      header?: readonly string[] | boolean;
      /** What stands between the cells of CSV. */
      delimiter?: string;
      /** How many lines stand before a table. */
      skip?: number;
      /** The column that is the time axis, or false for none. */
      time?: string;
      /** The order of day, month and year in dates. */
      dateOrder?: 'dmy' | 'mdy' | 'ymd';
    }
);

export type ReducerDefinition =
  | 'last'
  | 'lastKnown'
  | 'first'
  | 'firstKnown'
  | 'mean'
  | 'min'
  | 'max'
  | 'sum'
  | 'count'
  | 'countAll'
  | 'distinct'
  | 'changes'
  | 'range'
  | 'median'
  | 'variance'
  | 'deviation'
  | 'difference'
  | 'differencePercent'
  | 'rise'
  | 'minStep'
  | 'minPositive'
  | 'allZero'
  | 'allMissing'
  | 'p1'
  | 'p2'
  | 'p3'
  | 'p4'
  | 'p5'
  | 'p6'
  | 'p7'
  | 'p8'
  | 'p9'
  | 'p10'
  | 'p11'
  | 'p12'
  | 'p13'
  | 'p14'
  | 'p15'
  | 'p16'
  | 'p17'
  | 'p18'
  | 'p19'
  | 'p20'
  | 'p21'
  | 'p22'
  | 'p23'
  | 'p24'
  | 'p25'
  | 'p26'
  | 'p27'
  | 'p28'
  | 'p29'
  | 'p30'
  | 'p31'
  | 'p32'
  | 'p33'
  | 'p34'
  | 'p35'
  | 'p36'
  | 'p37'
  | 'p38'
  | 'p39'
  | 'p40'
  | 'p41'
  | 'p42'
  | 'p43'
  | 'p44'
  | 'p45'
  | 'p46'
  | 'p47'
  | 'p48'
  | 'p49'
  | 'p50'
  | 'p51'
  | 'p52'
  | 'p53'
  | 'p54'
  | 'p55'
  | 'p56'
  | 'p57'
  | 'p58'
  | 'p59'
  | 'p60'
  | 'p61'
  | 'p62'
  | 'p63'
  | 'p64'
  | 'p65'
  | 'p66'
  | 'p67'
  | 'p68'
  | 'p69'
  | 'p70'
  | 'p71'
  | 'p72'
  | 'p73'
  | 'p74'
  | 'p75'
  | 'p76'
  | 'p77'
  | 'p78'
  | 'p79'
  | 'p80'
  | 'p81'
  | 'p82'
  | 'p83'
  | 'p84'
  | 'p85'
  | 'p86'
  | 'p87'
  | 'p88'
  | 'p89'
  | 'p90'
  | 'p91'
  | 'p92'
  | 'p93'
  | 'p94'
  | 'p95'
  | 'p96'
  | 'p97'
  | 'p98'
  | 'p99';

export type UnitDefinition =
  | {
      suffix: string;
    }
  | string
  | string;

export type MappingsDefinition = readonly {
  /** The value that it stands in for. */
  value?: string | number | boolean;
  /** The low end of the values that it stands in for. */
  from?: number;
  /** Their high end. */
  to?: number;
  text?: string;
  color?: string | number;
}[];

export type ThresholdsDefinition = readonly {
  value: number;
  color?: string | number;
  label?: string;
}[];

export type LengthDefinition = number | string;

export type AlertDefinition = {
  /** It holds while a value is over this. */
  above?: number;
  /** It holds while a value is under this. */
  below?: number;
  /** It holds while this shell command prints 1. */
  when?: string;
  /** The column to judge, in each row, after the transforms. */
  column?: string;
  /** It holds while the source fails or is stale. */
  failing?: boolean;
  /** It holds while the source gives nothing, or a series that it had is gone. */
  absent?: boolean;
  /** How long it must hold before it fires. */
  for?: number | string;
  message?: string;
  /** Rings the terminal's bell. */
  bell?: boolean;
  /** A shell command to run. It gets $ALERT_VALUE and $ALERT_LABEL. */
  command?: string;
  /** A shell command to run when it no longer holds. */
  onResolve?: string;
  /** Raises no toast. */
  quiet?: boolean;
  /** Fires for every sample in which it holds. */
  repeat?: boolean;
};

export type TransformDefinition =
  | {
      /** Keeps these columns. */
      pick: readonly string[] | string;
    }
  | {
      /** Leaves these columns out. */
      drop: readonly string[] | string;
    }
  | {
      /** Puts these columns first, in this order. */
      order: readonly string[] | string;
    }
  | {
      /** The new name of each column, by its old one. */
      rename: Readonly<Record<string, string>>;
    }
  | {
      /** Multiplies some columns. */
      scale: {
        columns: readonly string[] | string;
        by: number;
      };
    }
  | {
      /** Adds a column that is worked out from others. */
      calculate: {
        name: string;
        add?: readonly (string | number | boolean)[];
        subtract?: readonly (string | number | boolean)[];
        multiply?: readonly (string | number | boolean)[];
        divide?: readonly (string | number | boolean)[];
      };
    }
  | {
      /** Keeps the rows that meet a condition. */
      filter: {
        column: string;
        above?: number;
        below?: number;
        equals?: string | number | boolean;
        matches?: string | RegExp;
        /** The rows that meet it go, and the others stay. */
        exclude?: boolean;
      };
    }
  | {
      /** Orders the rows by a column. */
      sort: {
        column: string;
        order?: 'ascending' | 'descending';
      };
    }
  | {
      limit: number;
    }
  | {
      /** Counts the rows: of each group, and in each bucket of time. */
      count:
        | {
            /** Makes a series of each group, with a point for each such time. */
            every?: number | string;
            by?: readonly string[] | string;
          }
        | boolean;
    }
  | {
      /** Makes one row of the rows that are alike in some columns. */
      group: {
        /** Makes a series of each group, with a point for each such time. */
        every?: number | string;
        by?: readonly string[] | string;
        reduce?: Readonly<
          Record<string, readonly (string | ReducerDefinition)[] | string | ReducerDefinition>
        >;
      };
    }
  | {
      /** Makes a series for each value of these columns. */
      split: readonly string[] | string;
    }
  | {
      /** Makes a row of each series, with these figures. */
      summarize:
        | readonly ReducerDefinition[]
        | 'last'
        | 'lastKnown'
        | 'first'
        | 'firstKnown'
        | 'mean'
        | 'min'
        | 'max'
        | 'sum'
        | 'count'
        | 'countAll'
        | 'distinct'
        | 'changes'
        | 'range'
        | 'median'
        | 'variance'
        | 'deviation'
        | 'difference'
        | 'differencePercent'
        | 'rise'
        | 'minStep'
        | 'minPositive'
        | 'allZero'
        | 'allMissing'
        | 'p1'
        | 'p2'
        | 'p3'
        | 'p4'
        | 'p5'
        | 'p6'
        | 'p7'
        | 'p8'
        | 'p9'
        | 'p10'
        | 'p11'
        | 'p12'
        | 'p13'
        | 'p14'
        | 'p15'
        | 'p16'
        | 'p17'
        | 'p18'
        | 'p19'
        | 'p20'
        | 'p21'
        | 'p22'
        | 'p23'
        | 'p24'
        | 'p25'
        | 'p26'
        | 'p27'
        | 'p28'
        | 'p29'
        | 'p30'
        | 'p31'
        | 'p32'
        | 'p33'
        | 'p34'
        | 'p35'
        | 'p36'
        | 'p37'
        | 'p38'
        | 'p39'
        | 'p40'
        | 'p41'
        | 'p42'
        | 'p43'
        | 'p44'
        | 'p45'
        | 'p46'
        | 'p47'
        | 'p48'
        | 'p49'
        | 'p50'
        | 'p51'
        | 'p52'
        | 'p53'
        | 'p54'
        | 'p55'
        | 'p56'
        | 'p57'
        | 'p58'
        | 'p59'
        | 'p60'
        | 'p61'
        | 'p62'
        | 'p63'
        | 'p64'
        | 'p65'
        | 'p66'
        | 'p67'
        | 'p68'
        | 'p69'
        | 'p70'
        | 'p71'
        | 'p72'
        | 'p73'
        | 'p74'
        | 'p75'
        | 'p76'
        | 'p77'
        | 'p78'
        | 'p79'
        | 'p80'
        | 'p81'
        | 'p82'
        | 'p83'
        | 'p84'
        | 'p85'
        | 'p86'
        | 'p87'
        | 'p88'
        | 'p89'
        | 'p90'
        | 'p91'
        | 'p92'
        | 'p93'
        | 'p94'
        | 'p95'
        | 'p96'
        | 'p97'
        | 'p98'
        | 'p99';
    }
  | {
      /** Puts tables side by side: by time, or by a column. */
      join:
        | {
            on?: string;
            mode?: 'outer' | 'inner';
          }
        | boolean;
    }
  | {
      merge: boolean;
    }
  | {
      /** Makes a matrix of a table. */
      pivot: {
        rows: string;
        columns: string;
        values: string;
      };
    }
  | {
      transpose: boolean;
    }
  | {
      labels: boolean;
    }
  | {
      buckets: boolean;
    };
