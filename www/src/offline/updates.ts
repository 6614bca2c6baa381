// Installs the service worker, and offers a new release once all of it has arrived.
import { messageSW, Workbox } from "workbox-window";
import { notify, showError } from "../core/notices";
import { allSaved } from "../store";

async function update(workbox: Workbox): Promise<void> {
  if (!(await allSaved())) {
    return showError(
      "Updating reloads the page, and some of your work is not stored. Save a backup in Settings, then close this tab.",
    );
  }
  workbox.addEventListener("controlling", () => void allSaved().then(() => location.reload()));
  const { waiting } = (await navigator.serviceWorker.getRegistration()) ?? {};
  if (!waiting) return location.reload();
  if (!(await messageSW(waiting, { type: "take over" })))
    showError("Close Gridplan's other tabs first, then update.");
}

async function offer(workbox: Workbox): Promise<void> {
  // On a busy machine the first install also waits a while, and it is no new version.
  const { active, waiting } = (await navigator.serviceWorker.getRegistration()) ?? {};
  if (!active || !waiting) return;
  notify({
    kind: "warning",
    text: "A new version of Gridplan is ready. Your game will be kept.",
    action: { label: "Update", run: () => void update(workbox) },
  });
}

export async function register(): Promise<void> {
  const workbox = new Workbox("service-worker.js");
  workbox.addEventListener("waiting", () => void offer(workbox));
  await workbox.register();
}
