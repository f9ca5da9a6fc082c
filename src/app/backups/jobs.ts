import type { Job } from "../../core/jobs/run.ts";
import type { BackupData, RestoreData } from "./state.ts";

// Their code is loaded when they run, since it brings the YAML library, which the admin and the other jobs do without.

export const backupJob: Job<BackupData> = {
  label: "Making a backup",
  run: async (app, data) => (await import("./write/step.ts")).continueBackup(app, data),
};

export const restoreJob: Job<RestoreData> = {
  label: "Restoring a backup",
  run: async (app, data) => (await import("./restore/step.ts")).continueRestore(app, data),
};
