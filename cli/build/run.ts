import { writeFile } from "node:fs/promises";
import { packagePath } from "../paths.ts";
import { buildCommand } from "./command.ts";
import { noticesFor } from "./notices.ts";
import { buildSite } from "./site.ts";

const [sources] = await Promise.all([buildSite(packagePath("dist")), buildCommand()]);
await writeFile(packagePath("dist", "LICENCES.txt"), await noticesFor(sources));
