/** Answers the arithmetic question of a page, as a reader would. */
export function solve(page) {
  const [, a, b] = /What is (\d+) \+ (\d+)\?/.exec(page.text ?? page);
  return String(Number(a) + Number(b));
}
