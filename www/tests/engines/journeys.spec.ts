// The main journeys in WebKit and Firefox. Each has a host, and so an origin, of its own.
import { expect, link, test as base } from "../helpers";
import { garden } from "../garden";
import { Host, site } from "../static-host.js";
import { firefox, webkit, type Browser } from "./browsers";
import { encoded, toEncode, YARD } from "../painting";
import { User } from "./user";

const test = base.extend<{ host: Host }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern.
  host: async ({}, use) => {
    const host = await Host.serving(site);
    await use(host);
    host.close();
  },
});

for (const [name, launch] of Object.entries({ WebKit: webkit, Firefox: firefox })) {
  test.describe(name, () => {
    let browser: Browser;
    let user: User;
    test.beforeAll(async () => void (user = new User((browser = await launch()))));
    test.afterAll(() => browser?.close());

    /** Opens an address, and from then on notes every uncaught error as an alert. */
    async function visit(address: string) {
      await browser.goto(address);
      await browser.run(() => {
        const note = (cause: unknown) =>
          document.body.append(
            Object.assign(document.createElement("p"), { role: "alert", textContent: `${cause}` }),
          );
        addEventListener("error", ({ message }) => note(message));
        addEventListener("unhandledrejection", ({ reason }) => note(reason));
      });
    }
    test.afterEach(() => user.sees("[role=alert]").toBe(""));

    test("a link opens, is won by mouse, and is still won after a reload", async ({ host }) => {
      await visit(host.url + link("sokoban"));
      await user.status("Game").toBe("0 moves, 0 pushes");
      await user.shades().toBeGreaterThan(50);
      await user.drags([1, 4]);
      await user.status("Game").toBe("3 moves, 0 pushes");
      await user.drags([2, 2], [3, 4]);
      await user.status("Game").toMatch(/^Won: \d+ moves, 3 pushes/);
      await user.sees("[role=alert]").toBe("");
      await browser.reload();
      await user.status("Game").toMatch(/^Won/);
      await visit(host.url);
      await user.status("Game").toMatch(/^Won/);
    });

    test("a level is solved, and SAT confirms the optimum", async ({ host }) => {
      await visit(host.url + link("sokoban"));
      await user.clicks("Solve");
      await user.status("Solver").toBe("Optimal: 3 pushes");
      await user.status("Proof").toMatch(/^Confirmed by SAT/);
    });

    test("a PuzzleScript source opens from a link, is played and solved", async ({ host }) => {
      await visit(`${host.url}#text=${encodeURIComponent(garden("P.OM"))}`);
      await user.drags([0, 3]);
      await user.status("Game").toBe("1 move");
      await user.shades().toBeGreaterThan(15);
      await user.clicks("Solve");
      await user.status("Solver").toBe("Optimal: 2 moves");
    });

    test("a level is drawn and shared, and its link plays", async ({ host }) => {
      await visit(`${host.url}#/edit/sokoban`);
      await user.clicks("Box");
      await user.drags([2, 3]);
      await user.clicks("Goal");
      await user.drags([2, 5]);
      await user.status("Par").toBe("Par: 2 pushes");
      await user.clicks("Share");
      const field = "dialog input[readonly], dialog textarea[readonly]";
      await user.sees(field).toContain("#v1.");
      const read = (field: string) => document.querySelector<HTMLInputElement>(field)!.value;
      const shared = await browser.run(read, field);
      // Whoever gets the link comes to it from another page.
      await browser.goto(`${host.url}notices.txt`);
      await visit(shared);
      await user.status("Game").toBe("0 moves, 0 pushes");
      await browser.press("Right");
      await browser.press("Right");
      await user.status("Game").toBe("Won: 2 moves, 2 pushes");
    });

    test("a picture that is dropped is read, and plays", async ({ host }) => {
      await visit(host.url + link("sokoban"));
      await user.status("Game").toBe("0 moves, 0 pushes");
      const drop = (bytes: number[]) => {
        const files = [new File([new Uint8Array(bytes)], "Yard.png")];
        const dataTransfer = { files, items: [], types: ["Files"], getData: () => "" };
        dispatchEvent(Object.assign(new Event("drop"), { dataTransfer }));
      };
      await browser.run(drop, await browser.run(encoded, toEncode(YARD)));
      await user.sees("dialog [role=status]").toContain("Tap a cell");
      await user.clicks("Use this level");
      await user.clicks("Solve");
      await user.status("Solver").toBe("Optimal: 7 pushes");
    });

    test("after one visit the page starts, solves and lists levels offline", async ({ host }) => {
      await visit(host.url + link("sokoban"));
      await user.status("Game").toBe("0 moves, 0 pushes");
      await browser.press("Down");
      await expect
        .poll(() => browser.run(() => navigator.serviceWorker.controller?.state))
        .toBe("activated");
      host.close();
      await browser.reload();
      await user.status("Game").toBe("1 move, 0 pushes");
      await user.clicks("Solve");
      await user.status("Solver").toBe("Optimal: 3 pushes");
      await user.clicks("Levels");
      await user.sees(".level-card").toContain("Par");
    });
  });
}

test("Firefox with storage blocked says so, and plays", async ({ host }) => {
  const browser = await firefox({ "network.cookie.cookieBehavior": 2 });
  try {
    const user = new User(browser);
    await browser.goto(host.url + link("sokoban"));
    await user.sees("[role=alert]").toContain("storage cannot be used");
    await browser.press("Down");
    await user.status("Game").toBe("1 move, 0 pushes");
  } finally {
    await browser.close();
  }
});
