import { Box, type Host, Text } from '@mullion/core';
import { ALL, type Variable } from '@mullion/sources/variables/variable.ts';
import type { VariableValues } from '@mullion/sources/variables/variable-values.ts';
import { showPicker } from '@mullion/widgets';

/** The variables and their values, at the top of a dashboard. A click on one opens its picker. */
export class VariableBar extends Box {
  readonly #values: VariableValues;
  readonly #chips: readonly (readonly [Variable, Text])[];

  constructor(variables: readonly Variable[], values: VariableValues) {
    super({
      flexDirection: 'row',
      flexWrap: 'wrap',
      columnGap: 3,
      paddingInline: 1,
      flexShrink: 0,
    });
    this.#values = values;
    this.#chips = variables.map((variable) => {
      const chip = new Text({ wrap: 'none', textOverflow: 'ellipsis', maxWidth: 48 });
      chip.on(
        'mouse',
        ({ action }) => void (action === 'click' && pickValue(this.app!, variable, values)),
      );
      return [variable, chip];
    });
    this.children = this.#chips.map(([, chip]) => chip);
    this.refresh();
  }

  refresh(): void {
    for (const [variable, chip] of this.#chips) {
      const { status } = this.#values.scope.get(variable.name)?.obstacle ?? {};
      chip.content = [
        { text: `${variable.label || variable.name} `, fg: 'muted' },
        { text: shownValue(variable, this.#values), fg: status ? 'warning' : 'accent', bold: true },
      ];
    }
  }
}

export function shownValue({ name }: Variable, { scope }: VariableValues): string {
  const { obstacle, choices = [], isAll } = scope.get(name) ?? {};
  if (obstacle) return obstacle.status === 'waiting' ? '…' : obstacle.status;
  return (isAll ? 'All' : choices.map(({ label }) => label).join(' + ')) || 'none';
}

export async function pickValue(
  app: Host,
  variable: Variable,
  values: VariableValues,
): Promise<void> {
  const before = values.pickedOf(variable);
  const picked = await showPicker(app, {
    title: variable.label || variable.name,
    choices: values.choicesOf(variable),
    selected: before,
    multiple: variable.multiple,
    allowsOther: variable.origin.kind === 'text',
    prefersTyped: () => true,
  });
  if (!picked) return;

  // Whichever was ticked last of All and the rest is what was meant.
  const others = picked.filter((value) => value !== ALL);
  values.pick(variable, before.includes(ALL) && others.length > 0 ? others : picked);
}

/** Asks which variable, unless there is only one. */
export async function pickVariable(
  app: Host,
  variables: readonly Variable[],
  values: VariableValues,
): Promise<void> {
  const choices = variables.map((each) => ({
    value: each.name,
    label: `${each.label || each.name}: ${shownValue(each, values)}`,
  }));
  const [name] =
    (variables.length > 1
      ? await showPicker(app, { title: 'Variables', choices })
      : [choices[0]?.value]) ?? [];
  const variable = variables.find((each) => each.name === name);
  if (variable) await pickValue(app, variable, values);
}
