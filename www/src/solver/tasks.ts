// Long jobs, other than solving, that run in a worker. `runTask` calls them by name.
import { exportLevel, type ExportedFile, type ExportRequest } from "../wasm/worker";

/** Each takes its input, and may take a function to report progress with. */
export const tasks = {
  export: (request: ExportRequest): ExportedFile[] => exportLevel(request),
};

export type Tasks = typeof tasks;
