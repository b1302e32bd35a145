import { messageOf } from '@mullion/data/read/quote.ts';
import type { Surroundings } from '@mullion/sources/commands/shell.ts';
import type { Health } from '@mullion/sources/store/health.ts';
import type { Input } from '@mullion/sources/store/tap.ts';
import { inQuery, inText, obstacleIn, type Scope } from '@mullion/sources/variables/substitute.ts';
import type { PanelModel, SourceModel } from '../model.ts';
import { idOf, type Plan } from '../panels/plan.ts';
import type { Feeds } from './feeds.ts';

/** A query over a long range may well take longer than a sample should. */
const ASKED_TIMEOUT = 60_000;

export interface Materials {
  readonly feeds: Feeds;
  readonly surroundings: Surroundings;
  /** Stands for one building of the file. */
  readonly edition: object;
}

/** What a panel of a file does with data, with these values of the variables. It never throws. */
export function planOf(model: PanelModel, scope: Scope, materials: Materials): Plan {
  const substitute = (text: string): string => inText(text, scope);
  const span = (text: string | null | undefined) =>
    text ? inQuery(text, scope).trim() : undefined;
  const base = {
    description: model.description ? substitute(model.description) : undefined,
    presentation: model.presentation ?? {},
    edition: materials.edition,
  };
  const blocked = (obstacle: Health): Plan => ({ ...base, inputs: [], transforms: [], obstacle });
  if (model.unsupported) return blocked({ status: 'unsupported', cause: model.unsupported });

  const texts = model.source.flatMap((each) =>
    'prometheus' in each ? [each.prometheus, each.step, each.panelStep] : [],
  );
  const obstacle = obstacleIn([...texts, model.from, model.shift].join(' '), scope);
  if (obstacle) return blocked(obstacle);

  try {
    // A step that names a variable must wait for it, as a query does.
    const named: string[] = [];
    const transforms = model.transforms?.((text) => {
      named.push(text);
      return substitute(text);
    });
    const lacking = obstacleIn(named.join(' '), scope);
    if (lacking) return blocked(lacking);

    const inputs = model.source.map((each) => inputOf(each, model, scope, materials));
    return {
      ...base,
      inputs: inputs.map((input, index) => ({
        ...input,
        id: model.source[index]!.id ?? idOf(inputs, index),
      })),
      transforms: transforms ?? [],
      overrides: model.overrides?.(substitute),
      settings: model.settings,
      from: span(model.from),
      shift: span(model.shift),
      substitute,
    };
  } catch (error) {
    return blocked({ status: 'failed', cause: messageOf(error) });
  }
}

function inputOf(
  model: SourceModel,
  panel: PanelModel,
  scope: Scope,
  { feeds, surroundings }: Materials,
): Omit<Input, 'id'> {
  if (!('prometheus' in model)) return feeds.get({ ...model, id: undefined }, surroundings);

  const { ask, step, panelStep, stepFactor, points, id: _id, ...rest } = model;
  const fill = (text: string | null | undefined) => text && inQuery(text, scope);
  const query = inQuery(model.prometheus, scope);
  const legend = model.legend && inText(model.legend, scope);
  const { maxSeries, field, pattern, timeout } = model;

  // Names are no part of a source, so that a new legend keeps its history, unless its samples are read by name.
  const readsNames = (field ?? pattern) != null || panel.type === 'log';
  const naming = readsNames ? { legend, maxSeries } : { legend: undefined, maxSeries: undefined };
  const source = {
    ...rest,
    ...naming,
    prometheus: query,
    timeout: timeout ?? (ask && ASKED_TIMEOUT),
  };
  const asking = ask
    ? { ask, query, step: fill(step), panelStep: fill(panelStep), stepFactor, points }
    : undefined;
  return { ...feeds.get(source, surroundings), legend, maxSeries, asking };
}
