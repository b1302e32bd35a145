import { Box, render, Text, useInput } from 'ink';
import React from 'react';
import { sceneElement } from '../react-scenes.mjs';

const element = sceneElement(React, {
  Box,
  Text,
  border: { borderStyle: 'single' },
  color: (color) => ({ color }),
  useNext: (next) => useInput((input) => input === 'n' && next()),
});
render(element, { maxFps: 1000, incrementalRendering: true, alternateScreen: true });
