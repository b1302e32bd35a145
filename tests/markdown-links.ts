const FENCED_CODE = /^ *```.*?^ *```/gms;

/** The links and pictures that lead to a file. The path is empty for a link within the page. */
export function linksIn(markdown) {
  const prose = markdown.replace(FENCED_CODE, '').replace(/`[^`\n]*`/g, '');
  const links = [...prose.matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)];
  return links.map(([, path, anchor]) => ({ path, anchor }));
}

/** The anchors that GitHub gives to the headings. */
export function anchorsIn(markdown) {
  const anchors = new Set();

  for (const [, title] of markdown.replace(FENCED_CODE, '').matchAll(/^#+ (.*)/gm)) {
    const words = title.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, '');
    const slug = words.replaceAll(' ', '-');

    let anchor = slug;
    for (let number = 1; anchors.has(anchor); number++) anchor = `${slug}-${number}`;
    anchors.add(anchor);
  }
  return anchors;
}
