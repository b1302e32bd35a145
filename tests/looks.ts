/** What can be seen of each cell, as rows of text. A space shows no foreground unless it is marked. */
export function looks(screen, height = screen.height) {
  const look = ({ text, width, fg, bg, link, ...styles }) => {
    const marks = Object.keys(styles).filter(
      (name) => styles[name] && !(link && name === 'underline'),
    );
    const bare = text === ' ' && !styles.underline && !styles.inverse && !link;
    return width === 0 ? '' : `${text}(${bare ? bg : [bg, fg, link, ...marks.sort()]})`;
  };
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: screen.width }, (_, x) => look(screen.cell(x, y))).join(''),
  );
}
