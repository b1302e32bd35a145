// Mullion's entry among the React renderers.
import { Box, createApp, Text, useKey } from 'mullion/react';
import React from 'react';
import { sceneElement } from './react-scenes.mjs';

const element = sceneElement(React, {
  Box,
  Text,
  border: { border: 'single' },
  color: (fg) => ({ fg }),
  useNext: (next) => useKey('n', next),
});
await createApp(element, { maxFps: Infinity }).run();
