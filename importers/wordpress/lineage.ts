/** The slugs from the top of a hierarchy down to `key`. It ends where parents run in a circle. */
export function lineage(key: string, nodes: Map<string, { slug: string; parent: string }>): string[] {
  const chain = new Set<{ slug: string; parent: string }>();
  for (let node = nodes.get(key); node && !chain.has(node); node = nodes.get(node.parent)) chain.add(node);
  return [...chain].map(({ slug }) => slug).reverse();
}
