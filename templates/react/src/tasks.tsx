import { Box, component, Text, useApp, useKey } from 'mullion/react';
import * as widgets from 'mullion/widgets';
import { useState } from 'react';

// Any widget becomes a component: its properties are props, and `onChange` is its `change` event.
const Checkbox = component(widgets.Checkbox);
const KeyHints = component(widgets.KeyHints);
const ProgressBar = component(widgets.ProgressBar);
const TextInput = component(widgets.TextInput);

interface Task {
  readonly title: string;
  readonly done: boolean;
}

export function Tasks() {
  const app = useApp();
  const [tasks, setTasks] = useState<Task[]>([{ title: 'Make a project', done: true }]);
  const [draft, setDraft] = useState('');
  const done = tasks.filter((task) => task.done).length;

  useKey('escape', () => app.exit(), { description: 'quit' });

  function add() {
    const title = draft.trim();
    if (title && !tasks.some((task) => task.title === title)) {
      setTasks([...tasks, { title, done: false }]);
    }
    setDraft('');
  }

  return (
    <>
      <Box title="Tasks" border="round" flex={1} paddingInline={1} gap={1}>
        <TextInput
          placeholder="Type a task, and press Enter"
          value={draft}
          onChange={({ value }) => setDraft(value)}
          onSubmit={add}
        />
        <Box flex={1} overflow="scroll">
          {tasks.map((task, index) => (
            <Checkbox
              key={task.title}
              label={task.title}
              value={task.done}
              onChange={({ value }) => setTasks(tasks.with(index, { ...task, done: value }))}
            />
          ))}
        </Box>
        <Box flexDirection="row" gap={2}>
          <Text>
            <Text bold>{done}</Text> of {tasks.length} done
          </Text>
          <ProgressBar flex={1} value={done} max={tasks.length} />
        </Box>
      </Box>
      <KeyHints paddingInline={1} />
    </>
  );
}
