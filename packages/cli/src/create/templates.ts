/** The folders of `templates` that a project can start from, and what each is. */
export const TEMPLATES = {
  dashboard: "live charts of this machine's CPU, memory and disk",
  minimal: 'a box, a line of text and two keys',
  form: 'fields with checks, and a result to print',
  react: 'a list of tasks, in React',
  inline: 'questions and progress under the prompt',
  data: 'a CSV file to sort, filter, mark and edit',
  chat: 'streamed Markdown above an editor',
} as const;

export type Template = keyof typeof TEMPLATES;

export const DEFAULT_TEMPLATE: Template = 'dashboard';
