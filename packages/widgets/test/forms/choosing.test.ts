import { Box } from '@mullion/core';
import { describe, expect, test, vi } from 'vitest';
import { Button, Checkbox, RadioGroup, Select } from '../../src/index.ts';
import { ASCII, NO_COLOR, show } from '../show.ts';

describe('RadioGroup', () => {
  const options = ['low', { value: 'mid', disabled: true }, { value: 'highest', hint: 'costly' }];

  test('the arrows go round, past what is disabled', () => {
    const group = new RadioGroup({ options });
    const heard: unknown[] = [];
    group.on('change', ({ value }) => heard.push(value));
    const { press, lines } = show(group, 20, 3);

    press('space', 'down', 'right', 'up');
    expect(heard).toEqual(['low', 'highest', 'low', 'highest']);
    expect(lines()).toEqual(['○ low', '○ mid', '● highest  costly']);
  });

  test('a click chooses where the description says that an option is', () => {
    const group = new RadioGroup({ options, direction: 'horizontal', border: 'round' });
    const { click, roles } = show(group, 40, 3);

    for (const { bounds } of roles('radio').toReversed().slice(0, 2)) click(bounds.x, bounds.y);
    expect(roles('radio').map(({ selected }) => selected)).toEqual([false, false, true]);
  });

  test('keeps the chosen option in sight, and shows the focus without colour', () => {
    const { press, lines, inverted } = show(new RadioGroup({ options: [1, 2, 3] }), 5, 2, NO_COLOR);
    press('end');
    expect([lines(), inverted()]).toEqual([['○ 2', '● 3'], '3']);
  });

  test('names the option that is wrong', () => {
    expect(() => new RadioGroup({ options: ['a', { value: 'b', lable: 'B' }] })).toThrow(
      "RadioGroup.options[1] has no option 'lable'. Did you mean 'label'?",
    );
  });
});

describe('Select', () => {
  const regions = Array.from({ length: 30 }, (_, index) => `region-${index}`);

  function select(options: ConstructorParameters<typeof Select>[0], env?: Record<string, string>) {
    const widget = new Select({ width: 16, ...options });
    return { widget, ...show(new Box({ children: [widget] }), 20, 14, env) };
  }

  test('opens under itself on the chosen option, and Enter takes another', () => {
    const { widget, press, lines } = select({
      options: ['eu', { value: 'us', label: 'USA' }],
      value: 'eu',
    });

    press('enter');
    expect(lines().slice(0, 5)).toEqual([
      'eu            ▾',
      '╭──────────────╮',
      '│ ✓ eu         │',
      '│   USA        │',
      '╰──────────────╯',
    ]);
    press('down', 'enter');
    expect([widget.value, widget.focused]).toEqual(['us', true]);
    expect(lines().slice(0, 2)).toEqual(['USA           ▾', '']);
  });

  test.each(['escape', 'tab'])('%s closes it and keeps the value', (key) => {
    const { widget, press, roles } = select({ options: regions, value: 'region-0' });
    press('space', 'down', key);
    expect([widget.value, roles('menu')]).toEqual(['region-0', []]);
  });

  test('a long list opens scrolled to the value, and works by mouse', () => {
    const { widget, click, clickOn, text } = select({ options: regions, value: 'region-25' });
    click(0, 0);
    expect(text()).toContain('✓ region-25');
    clickOn('region-22');
    expect(widget.value).toBe('region-22');
  });

  test('options that change while it is open are the ones to choose from', () => {
    const { widget, press } = select({ options: ['a'] });
    press('enter');
    widget.options = ['b'];
    press('enter');
    expect(widget.value).toBe('b');
  });

  test('with no options it says so, and Enter chooses nothing', () => {
    const { widget, press, text } = select({});
    press('enter', 'down', 'enter');
    expect(text()).toContain('No items');
    expect(widget.value).toBeUndefined();
  });

  test('shows the focus without colour', () => {
    expect(select({}, NO_COLOR).inverted()).toContain('Choose');
  });
});

describe('Checkbox', () => {
  test('Space and a click toggle it', () => {
    const { press, click, lines, roles } = show(new Checkbox({ label: 'Follow' }), 12, 1);
    press('space');
    expect(lines()).toEqual(['[✓] Follow']);
    click(6, 0);
    expect(roles('checkbox')).toMatchObject([{ label: 'Follow', value: false }]);
  });

  test('is ASCII where it must be, and shows the focus without colour or a label', () => {
    const { inverted } = show(new Checkbox({ value: true }), 5, 1, { ...ASCII, ...NO_COLOR });
    expect(inverted()).toBe('[x]');
  });
});

describe('Button', () => {
  test('Enter, Space and a click press it, unless it is disabled', () => {
    const button = new Button({ label: 'Go' });
    const pressed = vi.fn();
    button.on('press', pressed);
    const { press, click } = show(button);

    press('enter', 'space');
    click(0, 0);
    button.disabled = true;
    click(0, 0);
    button.press();
    expect(pressed).toHaveBeenCalledTimes(3);
  });

  test('without colour it has brackets, and is inverted with the focus', () => {
    const children = [new Button({ label: 'No' }), new Button({ label: 'Yes' })];
    const root = new Box({ flexDirection: 'row', gap: 1, children });
    const { press, lines, inverted } = show(root, 20, 1, NO_COLOR);

    press('tab');
    expect([lines()[0], inverted()]).toEqual(['[ No ] [ Yes ]', '[ Yes ]']);
  });
});
