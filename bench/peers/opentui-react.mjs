import { createRequire } from 'node:module';
import { createRoot, useKeyboard } from '@opentui/react';
import React from 'react';
import { sceneElement } from '../react-scenes.mjs';

// It pins a version of the core, which need not be the one that is compared without React.
const beside = import.meta.resolve('@opentui/react');
const { createCliRenderer } = await import(createRequire(beside).resolve('@opentui/core'));

const element = sceneElement(React, {
  Box: 'box',
  Text: 'text',
  border: { border: true },
  color: (fg) => ({ fg }),
  useNext: (next) => useKeyboard(({ name }) => name === 'n' && next()),
});
createRoot(await createCliRenderer({ targetFps: 1000, maxFps: 1000 })).render(element);
