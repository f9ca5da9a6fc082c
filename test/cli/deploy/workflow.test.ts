import { readFileSync } from "node:fs";
import { createLinter } from "actionlint";
import { expect, it } from "vitest";
import { packagePath } from "../../../cli/paths.ts";

it("has a workflow in which actionlint finds no fault, as it does in a broken one", async () => {
  const workflow = readFileSync(packagePath(".github", "workflows", "ci.yml"), "utf8");
  expect((await createLinter())(workflow, "ci.yml")).toEqual([]);
  expect((await createLinter())(workflow.replace("needs: check", "needs: other"), "ci.yml")).toHaveLength(1);
});
