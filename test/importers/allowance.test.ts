import { setImmediate } from "node:timers/promises";
import { expect, it } from "vitest";
import { Allowance } from "../../importers/uploads/allowance.ts";

it("runs together only what fits, lets a larger piece go alone, and goes on after a failure", async () => {
  const allowance = new Allowance(20);
  const loads = [];
  let load = 0;
  const send = (size) =>
    allowance.spend(size, async () => {
      load += size;
      loads.push(load);
      await setImmediate();
      load -= size;
      if (size === 15) throw new Error("Refused");
    });
  const outcomes = await Promise.allSettled([15, 5, 30, 19].map(send));
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "fulfilled", "fulfilled", "fulfilled"]);
  expect(loads.toSorted((a, b) => a - b)).toEqual([15, 19, 20, 30]);
});
