import { systemClock } from "./platform/clock.ts";
import { routes } from "./routes.ts";
import { createWorker } from "./worker.ts";

export default createWorker(routes, systemClock);
