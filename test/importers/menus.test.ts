import * as fc from "fast-check";
import { expect, it } from "vitest";
import { menuFindings } from "../../importers/menus.ts";

const oldMenu = fc
  .array(fc.record({ parent: fc.option(fc.nat(12), { freq: 3 }), kind: fc.nat(5) }), { maxLength: 200, size: "max" })
  .map((rows) =>
    rows.map(({ parent, kind }, index) => ({
      id: `${index}`,
      parent: parent?.toString(),
      place: `${index}`,
      link: kind === 0 ? undefined : { label: `${index}`, url: kind === 1 ? undefined : "/a" },
    })),
  );

it("places or reports each item once, within the limits, whatever its parents", async () => {
  const property = fc.property(oldMenu, fc.constantFrom("header", "footer", "social"), (old, location) => {
    const findings = [...menuFindings("menu", "Menu", { [location]: old })];
    const { items = [], footer = [], social = [] } = findings.find(({ kind }) => kind === "menu")?.record ?? {};
    const lists = [items, footer, social, ...items.map(({ children = [] }) => children)];
    const reported = findings.filter(({ kind }) => kind === "skipped").map(({ place }) => place);
    expect([...lists.flat().map(({ label }) => label), ...reported].sort()).toEqual(old.map(({ id }) => id).sort());
    expect(lists.filter(({ length }) => length > 30)).toEqual([]);
    expect(lists.flat().length).toBeLessThanOrEqual(100);
    expect(lists.flat().filter(({ url, children }) => !url && !children?.length)).toEqual([]);
  });
  await fc.assert(property, { seed: 1 });
});
