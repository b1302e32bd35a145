import { mount } from '@mullion/testing';
import { Component, useState } from 'react';
import { onTestFinished } from 'vitest';
import { createApp, Text } from '../src/index.ts';

/** Runs an element in a terminal in memory, for the length of a test. `render` gives it another. */
export async function show(element, { mode = undefined, ...size } = {}) {
  let setElement;
  function Outer() {
    const [shown, setShown] = useState(element);
    setElement = setShown;
    return shown;
  }

  const app = createApp(<Outer />, { mode });
  const term = await mount(app, { width: 30, height: 8, ...size });
  onTestFinished(() => term.close());

  async function render(next) {
    setElement(next);
    await term.advance(0);
  }
  const rows = () => term.text().trimEnd().split('\n');
  return { app, term, render, rows };
}

export class Boundary extends Component {
  state = { error: undefined };

  static getDerivedStateFromError(error) {
    return { error };
  }

  render() {
    return this.state.error ? <Text>{this.state.error.message}</Text> : this.props.children;
  }
}

/** A promise that a test settles when it likes. */
export function deferred() {
  let resolve;
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
