/** The differences between package managers that a new project meets. */
export interface PackageManager {
  readonly name: string;
  /** The arguments that install a project, development tools included, and say what is going on. */
  readonly install: readonly string[];
  /** What an install adds to the project. */
  readonly leaves: readonly string[];
  /** The command that adds a development tool. */
  readonly addTool: string;
  /** The files without which it would not build node-pty, or would hide it from Node. */
  readonly settings?: Readonly<Record<string, string>>;
}

const npm: PackageManager = {
  name: 'npm',
  install: ['install', '--include=dev', '--no-audit', '--no-fund', '--loglevel=info'],
  leaves: ['node_modules', 'package-lock.json'],
  addTool: 'npm install --save-dev',
};

const MANAGERS: readonly PackageManager[] = [
  npm,
  {
    name: 'pnpm',
    install: ['install', '--prod=false'],
    leaves: ['node_modules', 'pnpm-lock.yaml'],
    addTool: 'pnpm add --save-dev',
    settings: { 'pnpm-workspace.yaml': 'allowBuilds:\n  esbuild: true\n  node-pty: true\n' },
  },
  {
    name: 'yarn',
    install: ['install'],
    leaves: ['node_modules', 'yarn.lock', '.yarn'],
    addTool: 'yarn add --dev',
    settings: { '.yarnrc.yml': 'nodeLinker: node-modules\nenableScripts: true\n' },
  },
  {
    name: 'bun',
    install: ['install'],
    leaves: ['node_modules', 'bun.lock', 'bun.lockb'],
    addTool: 'bun add --dev',
  },
];

/** The package manager that ran this process, or else npm. */
export function currentManager(): PackageManager {
  const name = process.env.npm_config_user_agent?.split('/')[0];
  return MANAGERS.find((manager) => manager.name === name) ?? npm;
}
