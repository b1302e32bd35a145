// Grafana's alert list has no targets. It lists the alerting rules of its data sources, with their alerts.
import { type Dataset, lengthOf, type Transform } from '@mullion/data/dataset/dataset.ts';
import { inNaturalOrder } from '@mullion/data/dataset/order.ts';
import { gather, indexes, takeRows } from '@mullion/data/transform/columns.ts';
import { addNotices } from '@mullion/data/transform/row-groups.ts';
import { ALERT_STATES, type AlertState } from '@mullion/sources/data-source/alert-rows.ts';
import type { DataSourceReference } from '@mullion/sources/data-source/data-source.ts';
import { stacked } from '../../panel-types/tabulate.ts';
import type { PanelSpec, SourceSpec } from '../../spec.ts';
import { referenceOf, type SourceTypes, typeOf } from '../data-sources.ts';
import { isOn, type Json, number, record, text, Unsupported } from '../json.ts';

const USUAL_MAX_ITEMS = 20;
/** Grafana's values of `sortOrder`. */
const [A_TO_Z, Z_TO_A, IMPORTANCE, OLDEST, NEWEST] = [1, 2, 3, 4, 5];

/** The rows of one rule. */
type Rule = readonly number[];
type ReadCell = (name: string, row: number) => string;

export function alertListOf(panel: Json, types: SourceTypes, uid: string): Omit<PanelSpec, 'cell'> {
  const options = record(panel.options);
  const query = text(options.alertInstanceLabelFilter);
  const source = sourcesOf(options.datasource, types).map(
    (dataSource, index): SourceSpec => ({
      id: `${index + 1}`,
      dataSource,
      query,
      followsRefresh: true,
      lazy: true,
      verbatim: true,
    }),
  );

  return {
    type: options.viewMode === 'stat' ? 'figures' : 'alertList',
    source,
    options: {},
    transforms: (substitute) => [
      listRules({ ...options, alertName: substitute(text(options.alertName)) }, uid),
    ],
  };
}

/** Without a data source, every Prometheus is asked. */
function sourcesOf(given: unknown, types: SourceTypes): DataSourceReference[] {
  if (typeOf(given, types) === 'grafana')
    throw new Unsupported("the alert rules in Grafana's own database");
  if (text(given) || record(given).uid) {
    const reference = referenceOf(given, given, types);
    return [{ ...reference, listsRules: reference.type !== 'alertmanager' }];
  }

  const ids = types.known.list('prometheus').map(({ uid, name }) => uid ?? name);
  return (ids.length > 0 ? ids : [undefined]).map((id) => ({
    id,
    type: 'prometheus',
    listsRules: true,
  }));
}

function listRules(options: Json, uid: string): Transform {
  return (datasets) => {
    // Each server numbers its rules from 1.
    const servers = datasets.flatMap((dataset, at) => indexes(lengthOf(dataset)).map(() => at));
    const all = stacked(datasets);
    const columns = new Map(all.columns.map((column) => [column.name, column.values]));
    const cell: ReadCell = (name, row) => `${columns.get(name)?.[row] ?? ''}`;

    const wanted = text(options.alertName).toLowerCase();
    const named = indexes(lengthOf(all)).filter(
      (row) =>
        cell('name', row).toLowerCase().includes(wanted) &&
        (!isOn(options.dashboardAlerts) || (uid !== '' && cell('dashboardUid', row) === uid)),
    );
    const rows = named.filter((row) => isListed(cell('state', row) as AlertState, options));
    const rules = [
      ...gather(
        rows,
        (row) => `${servers[row]} ${cell('rule', row) || cell('name', row)}`,
      ).values(),
    ];

    const broken = named.filter(
      (row) => cell('state', row) === 'error' && !isListed('error', options),
    ).length;
    const notice =
      broken > 0 ? `${broken} rule${broken > 1 ? 's' : ''} cannot be evaluated` : undefined;
    if (options.viewMode === 'stat') return [addNotices(countOf(rules), [notice])];

    const most = Math.max(1, number(options.maxItems) ?? USUAL_MAX_ITEMS);
    const kept = sorted(rules, number(options.sortOrder) ?? A_TO_Z, cell).slice(0, most);
    const cut = kept.length < rules.length ? `${kept.length} of ${rules.length} rules` : undefined;
    const by =
      options.groupMode === 'custom' && Array.isArray(options.groupBy)
        ? options.groupBy.map(text)
        : [];
    return [addNotices(grouped(all, kept.flat(), by, cell), [cut, notice])];
  };
}

/** A rule that has no alerts is listed only if it is asked for, and there is no filter for them to fail. */
function isListed(state: AlertState, options: Json): boolean {
  const filter = record(options.stateFilter);
  const showsNormal = isOn(filter.normal ?? filter.inactive);
  const showsIdle =
    isOn(options.showInactiveAlerts) && !text(options.alertInstanceLabelFilter).trim();

  if (state === 'normal') return showsIdle && showsNormal;
  if (state === 'error') return showsIdle && (showsNormal || isOn(filter.error ?? true));
  return isOn((state === 'pending' ? filter.pending : filter.firing) ?? true);
}

function sorted(rules: readonly Rule[], order: number, cell: ReadCell): Rule[] {
  const byName = inNaturalOrder(rules, ([first]) => cell('name', first!).toLowerCase());
  if (order === Z_TO_A) return byName.reverse();

  const least = (rule: Rule, rank: (row: number) => number): number =>
    rule.reduce((low, row) => Math.min(low, rank(row)), Number.MAX_SAFE_INTEGER);
  const start = (rule: Rule): number =>
    least(rule, (row) => Date.parse(cell('since', row)) || Infinity);
  const urgency = (rule: Rule): number =>
    least(rule, (row) => ALERT_STATES.indexOf(cell('state', row) as AlertState));

  if (order === IMPORTANCE) return byName.sort((a, b) => urgency(a) - urgency(b));
  if (order === OLDEST) return byName.sort((a, b) => start(a) - start(b));
  return order === NEWEST ? byName.sort((a, b) => start(b) - start(a)) : byName;
}

/** Alerts with the same values of some labels stand together, under a column that has those values. */
function grouped(
  all: Dataset,
  rows: readonly number[],
  by: readonly string[],
  cell: ReadCell,
): Dataset {
  if (by.length === 0) return takeRows(all, rows);

  const titleOf = (row: number): string =>
    by.map((label) => `${label}=${cell(label === 'alertname' ? 'name' : label, row)}`).join(' ');
  const ordered = inNaturalOrder(rows, titleOf);
  const { columns, ...rest } = takeRows(all, ordered);
  return {
    ...rest,
    columns: [
      ...columns,
      { type: 'text', name: 'grouping', labels: {}, values: ordered.map(titleOf) },
    ],
  };
}

function countOf(rules: readonly Rule[]): Dataset {
  return {
    query: '',
    columns: [{ type: 'number', name: 'Alerts', labels: {}, values: [rules.length] }],
  };
}
