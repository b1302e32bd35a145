import { type App, Box, type Widget } from 'mullion';
import {
  alert,
  Button,
  Checkbox,
  confirm,
  Dialog,
  Grid,
  Menu,
  ProgressBar,
  prompt,
  Spinner,
  showMenu,
  toast,
} from 'mullion/widgets';
import { panel } from '../panel.ts';
import { eachSecond } from '../signals.ts';

const COMMANDS = [
  { value: 'logs', label: 'Show logs' },
  { value: 'restart', label: 'Restart' },
  { value: 'pause', label: 'Pause', disabled: true },
  { label: 'Send signal', items: ['HUP', 'TERM', 'KILL'] },
  { separator: true },
  { value: 'remove', label: 'Remove', danger: true },
] as const;

const STATUSES = ['info', 'success', 'warning', 'danger'] as const;

export function overlaysPage(app: App): Widget {
  const card = (title: string) => ({ ...panel(title), paddingInline: 2, paddingTop: 1 });
  const buttons = {
    flexDirection: 'row',
    flexWrap: 'wrap',
    alignItems: 'flex-start',
    gap: 1,
  } as const;
  const report = (answer: unknown) => toast(app, `The answer was ${JSON.stringify(answer)}`);

  const questions = {
    alert: () => alert(app, 'The backup is done.', { title: 'Backup' }),
    confirm: () =>
      confirm(app, 'Drop orders, with its 1,204,551 rows?', {
        title: 'Drop table',
        okLabel: 'Drop',
        danger: true,
      }).then(report),
    prompt: () =>
      prompt(app, 'Name of the snapshot', { title: 'Snapshot', value: 'nightly' }).then(report),
    dialog: () => restartDialog().open(app).then(report),
    menu: () => showMenu(app, COMMANDS, { anchor: app.focused }).then(report),
  };
  const askers = Object.entries(questions).map(([label, ask]) => button(label, ask));
  const toasters = STATUSES.map((status) =>
    button(status, () => toast(app, `This toast's status is ${status}`, { status })),
  );

  const menu = new Menu({ ...card('Menu'), id: 'menu', paddingInline: 1, items: COMMANDS });
  menu.on('activate', ({ value }) => report(value));

  const upload = new ProgressBar({ label: 'upload', max: 20 });
  eachSecond(app, 0, (second) => {
    upload.value = second % 24;
  });

  return new Grid({
    areas: ['dialogs menu', 'toasts menu', 'bars spinners'],
    columns: ['1fr', 22],
    rows: [5, 5, '1fr'],
    children: [
      new Box({ ...card('Dialog'), ...buttons, id: 'dialogs', children: askers }),
      new Box({ ...card('toast'), ...buttons, id: 'toasts', children: toasters }),
      menu,
      new Box({
        ...card('ProgressBar'),
        id: 'bars',
        gap: 1,
        children: [
          new ProgressBar({ label: 'build ', value: 100 }),
          upload,
          new ProgressBar({ label: 'verify' }),
        ],
      }),
      new Box({
        ...card('Spinner'),
        id: 'spinners',
        children: [
          new Spinner({ label: 'Built', status: 'success' }),
          new Spinner({ label: '2 skipped', status: 'warning' }),
          new Spinner({ label: 'No signing key', status: 'danger' }),
          new Spinner({ label: 'Uploading' }),
        ],
      }),
    ],
  });
}

function button(label: string, action: () => unknown): Button {
  const made = new Button({ label });
  made.on('press', action);
  return made;
}

function restartDialog(): Dialog<string> {
  return new Dialog({
    title: 'Restart api-3',
    message: 'It is serving 214 connections.',
    children: [new Checkbox({ label: 'Let requests finish first', value: true })],
    buttons: [
      { label: 'Tonight', value: 'tonight' },
      { label: 'Now', value: 'now', kind: 'primary' },
    ],
  });
}
