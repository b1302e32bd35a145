// The links of Grafana's dashboards, panels and fields, and its `dashlist` panel.
import type { Link } from '@mullion/data/dataset/dataset.ts';
import type { DashboardSearch } from '../panel-types/dashboard-list.ts';
import type { PanelSpec } from '../spec.ts';
import { isOn, type Json, number, record, records, text, texts } from './json.ts';

const MOST_LINKS = 100;

export function linksOf(given: unknown): Link[] {
  return records(given)
    .slice(0, MOST_LINKS)
    .map((link) => ({
      title: text(link.title) || text(link.tooltip),
      url: addressOf(link),
      tags: link.type === 'dashboards' ? texts(link.tags) : undefined,
      keepsTime: isOn(link.keepTime),
      keepsVariables: isOn(link.includeVars),
      isMenu: isOn(link.asDropdown),
    }))
    .filter(({ url, tags }) => url || tags);
}

/** Before Grafana 6, a panel's link named a dashboard, and had its parameters apart. */
function addressOf({ url, dashUri, dashboard, params }: Json): string {
  const slug = text(dashUri).replace(/^db\//, '') || encodeURIComponent(text(dashboard));
  const address = text(url).trim() || (slug && `/dashboard/db/${slug}`);
  if (!address || !text(params)) return address;
  return `${address}${address.includes('?') ? '&' : '?'}${text(params)}`;
}

/** It is left out where neither the panel nor any of its columns has a link. */
export function panelLinksOf(panel: Json): Link[] | undefined {
  const { defaults, overrides } = record(panel.fieldConfig);
  const properties = records(overrides).flatMap((each) => records(each.properties));
  const ofColumns = [
    record(defaults).links,
    record(panel.options).dataLinks,
    ...properties.filter(({ id }) => id === 'links').map(({ value }) => value),
  ];

  const own = linksOf(panel.links);
  const hasAny =
    own.length > 0 ||
    ofColumns.some((each) => linksOf(each).length > 0) ||
    records(panel.styles).some(({ link }) => isOn(link));
  return hasAny ? own : undefined;
}

/** There are no stars and no history of visits here, so a list of only those has every dashboard. */
export function dashboardListOf(panel: Json): Pick<PanelSpec, 'type' | 'source' | 'options'> {
  const options = { ...panel, ...record(panel.options) };
  const isSearch = !['showSearch', 'search'].some((key) => text(options[key]) === 'false');
  const search: DashboardSearch = {
    query: isSearch ? text(options.query) : '',
    tags: isSearch ? texts(options.tags) : [],
    limit: number(options.maxItems ?? options.limit) || Infinity,
    keepsTime: isOn(options.keepTime),
    keepsVariables: isOn(options.includeVars),
  };
  return { type: 'dashlist', source: [], options: { search } };
}
