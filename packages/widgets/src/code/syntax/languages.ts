import { createRequire } from 'node:module';

/** The part of highlight.js that is used. Its own types would bring those of the DOM with them. */
interface Library {
  newInstance(): Library;
  registerLanguage(name: string, definition: unknown): void;
  highlight(code: string, options: { language: string }): { value: string };
}

export interface Language {
  /** Some code as highlight.js's HTML. */
  toHtml(code: string): string;
  /** Whether it has the block comments of C. */
  readonly hasStarComments: boolean;
}

/** A bundler follows only a `require` of a literal name, and still runs the module only when called. */
const BUNDLED: Readonly<Record<string, () => unknown>> = {
  core: () => require('highlight.js/lib/core'),
  'languages/bash': () => require('highlight.js/lib/languages/bash'),
  'languages/c': () => require('highlight.js/lib/languages/c'),
  'languages/clojure': () => require('highlight.js/lib/languages/clojure'),
  'languages/cmake': () => require('highlight.js/lib/languages/cmake'),
  'languages/cpp': () => require('highlight.js/lib/languages/cpp'),
  'languages/csharp': () => require('highlight.js/lib/languages/csharp'),
  'languages/css': () => require('highlight.js/lib/languages/css'),
  'languages/dart': () => require('highlight.js/lib/languages/dart'),
  'languages/diff': () => require('highlight.js/lib/languages/diff'),
  'languages/dockerfile': () => require('highlight.js/lib/languages/dockerfile'),
  'languages/elixir': () => require('highlight.js/lib/languages/elixir'),
  'languages/erlang': () => require('highlight.js/lib/languages/erlang'),
  'languages/go': () => require('highlight.js/lib/languages/go'),
  'languages/graphql': () => require('highlight.js/lib/languages/graphql'),
  'languages/groovy': () => require('highlight.js/lib/languages/groovy'),
  'languages/haskell': () => require('highlight.js/lib/languages/haskell'),
  'languages/http': () => require('highlight.js/lib/languages/http'),
  'languages/ini': () => require('highlight.js/lib/languages/ini'),
  'languages/java': () => require('highlight.js/lib/languages/java'),
  'languages/javascript': () => require('highlight.js/lib/languages/javascript'),
  'languages/json': () => require('highlight.js/lib/languages/json'),
  'languages/julia': () => require('highlight.js/lib/languages/julia'),
  'languages/kotlin': () => require('highlight.js/lib/languages/kotlin'),
  'languages/lua': () => require('highlight.js/lib/languages/lua'),
  'languages/makefile': () => require('highlight.js/lib/languages/makefile'),
  'languages/markdown': () => require('highlight.js/lib/languages/markdown'),
  'languages/nginx': () => require('highlight.js/lib/languages/nginx'),
  'languages/nix': () => require('highlight.js/lib/languages/nix'),
  'languages/objectivec': () => require('highlight.js/lib/languages/objectivec'),
  'languages/ocaml': () => require('highlight.js/lib/languages/ocaml'),
  'languages/perl': () => require('highlight.js/lib/languages/perl'),
  'languages/php': () => require('highlight.js/lib/languages/php'),
  'languages/powershell': () => require('highlight.js/lib/languages/powershell'),
  'languages/protobuf': () => require('highlight.js/lib/languages/protobuf'),
  'languages/python': () => require('highlight.js/lib/languages/python'),
  'languages/r': () => require('highlight.js/lib/languages/r'),
  'languages/ruby': () => require('highlight.js/lib/languages/ruby'),
  'languages/rust': () => require('highlight.js/lib/languages/rust'),
  'languages/scala': () => require('highlight.js/lib/languages/scala'),
  'languages/scss': () => require('highlight.js/lib/languages/scss'),
  'languages/shell': () => require('highlight.js/lib/languages/shell'),
  'languages/sql': () => require('highlight.js/lib/languages/sql'),
  'languages/swift': () => require('highlight.js/lib/languages/swift'),
  'languages/typescript': () => require('highlight.js/lib/languages/typescript'),
  'languages/xml': () => require('highlight.js/lib/languages/xml'),
  'languages/yaml': () => require('highlight.js/lib/languages/yaml'),
};

/** The other names and the file endings of each language. After a `+` come those that it embeds. */
const ALIASES: Readonly<Record<string, string>> = {
  bash: 'bashrc ksh sh shell zsh zshrc',
  c: 'h',
  clojure: 'clj cljs edn',
  cmake: 'cmakelists.txt',
  cpp: 'c++ cc cxx hh hpp hxx',
  csharp: 'c# cs',
  diff: 'patch',
  'dockerfile+bash': 'containerfile docker dockerfile',
  elixir: 'ex exs',
  erlang: 'erl',
  go: 'golang',
  graphql: 'gql',
  groovy: 'gradle jenkinsfile',
  haskell: 'hs',
  ini: 'cfg toml',
  javascript: 'cjs js mjs',
  'javascript+xml': 'jsx',
  json: 'json5 jsonc jsonl ndjson',
  julia: 'jl',
  kotlin: 'kt kts',
  makefile: 'make mk',
  markdown: 'md',
  nginx: 'nginx.conf',
  objectivec: 'mm objc',
  ocaml: 'ml mli',
  perl: 'pl pm',
  powershell: 'ps1 pwsh',
  protobuf: 'proto',
  python: 'py pyi',
  ruby: 'gemfile rakefile rb',
  rust: 'rs',
  'shell+bash': 'console',
  typescript: 'cts mts ts',
  'typescript+xml': 'tsx',
  xml: 'plist svg xsd xsl',
  'xml+css+javascript': 'htm html svelte vue xhtml',
  yaml: 'yml',
};

const loaded = new Map<string, Language>();
let aliases: Map<string, string> | undefined;

/** The language that has a name, such as `python` or `py`, or that a file's path suggests. */
export function findLanguage(nameOrPath: string): Language | undefined {
  aliases ??= new Map(
    Object.entries(ALIASES).flatMap(([id, names]) => names.split(' ').map((name) => [name, id])),
  );

  const name = nameOrPath.slice(-255).toLowerCase().split(/[\\/]/).at(-1)!;
  const ending = name.slice(name.lastIndexOf('.') + 1);
  const own = `languages/${ending}` in BUNDLED ? ending : undefined;
  const id = aliases.get(name) ?? aliases.get(ending) ?? own;
  if (id === undefined) return undefined;

  if (!loaded.has(id)) loaded.set(id, loadLanguage(id.split('+')));
  return loaded.get(id);
}

function loadLanguage(names: readonly string[]): Language {
  // An instance of its own keeps it apart from other languages, and from the app's highlight.js.
  const library = (load('core') as Library).newInstance();
  for (const name of names) {
    library.registerLanguage(name, load(`languages/${name}`));
    // This compiles the grammar, which a time limit must never cut short.
    library.highlight('', { language: name });
  }

  const toHtml = (code: string): string => library.highlight(code, { language: names[0]! }).value;
  return { toHtml, hasStarComments: toHtml('/* a */').includes('hljs-comment') };
}

/** Node has no `require` in an ES module, so there the bundled way throws, and one is made. */
function load(path: string): unknown {
  try {
    return BUNDLED[path]!();
  } catch {
    return createRequire(import.meta.url)(`highlight.js/lib/${path}`);
  }
}
