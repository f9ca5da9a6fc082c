// Does one task for the page "Import and export", away from the thread that draws it.
import { connect } from "../importers/api.ts";
import { Failure, Question } from "../importers/failure.ts";
import { Report } from "../importers/report.ts";
import type { Ending, News, Task } from "./transfer/messages.ts";
import { patient } from "./transfer/patient.ts";
import { exportSite, importBlog, openBlog } from "./transfer/tasks.ts";

const PROGRESS_EVERY_MS = 100;

const tell = (news: News): void => postMessage(news);
const stopper = new AbortController();
const { signal } = stopper;
const report = new Report();
const api = patient(connect({ origin: location.origin, signal }), signal, (hindrance) =>
  tell({ type: "waiting", hindrance }),
);

let toldAt = 0;

function onProgress(share: number | undefined, label: string): void {
  if (performance.now() - toldAt < PROGRESS_EVERY_MS) return;
  toldAt = performance.now();
  tell({ type: "progress", share, label });
}

function perform(task: Task): Promise<Ending["result"]> {
  if (task.type === "open") return openBlog(task);
  const tools = { api, signal, onProgress };
  return task.type === "import" ? importBlog(task, report, tools) : exportSite(task, tools);
}

function endingOf(error: Error): Ending {
  if (signal.aborted) return {};
  if (error instanceof Question)
    return { question: { option: error.option, message: error.message, choices: error.choices } };
  if (error instanceof Failure) return { failure: error.message };
  if (error.name === "QuotaExceededError") return { failure: "There is not enough room on this computer's disk." };
  if (error.name === "NotReadableError" || error.name === "NotFoundError")
    return { failure: "A file has been changed or moved since it was chosen. Choose it again." };
  console.error(error);
  return { failure: `Something unexpected went wrong (${error.message}).` };
}

addEventListener("message", async ({ data }: MessageEvent<Task | "stop">) => {
  if (data === "stop") return stopper.abort();
  const ending = await perform(data).then((result): Ending => ({ result }), endingOf);
  tell({ type: "ended", ending: { ...ending, report: report.data() } });
});
// A message that came while the modules above were loading would have found no listener.
tell({ type: "ready" });
