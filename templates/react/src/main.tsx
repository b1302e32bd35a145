import { createApp } from 'mullion/react';
import { Tasks } from './tasks.tsx';

const app = createApp(<Tasks />);
await app.run();

// Ctrl+C is no success, and the shell should know.
if (app.interrupted) process.exitCode = 130;
