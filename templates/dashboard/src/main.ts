import { hostname } from 'node:os';
import { createDashboard } from './dashboard.ts';
import { readMachine } from './machine.ts';

await createDashboard(hostname(), readMachine).run();
