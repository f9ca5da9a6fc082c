import { packagePath } from "../paths.ts";
import { buildCommand } from "./command.ts";
import { buildSite } from "./site.ts";

await Promise.all([buildSite(packagePath("dist")), buildCommand()]);
