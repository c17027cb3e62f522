// The main flow in the installed Firefox.

import { inFirefox, actionsOn } from "./support/firefox.js";
import { pathFile, test } from "./support/lab.js";

test("Firefox: drop, improve, step, edit and undo", async ({ host }, info) => {
  await inFirefox(async (page) => {
    const { shows, drop } = actionsOn(page);
    await page.goto(host.url);
    await shows("#after", /^3[6-9]/);
    await page.screenshot({ path: info.outputPath("first-screen.png") });

    await drop("chain.txt", pathFile(2));
    await shows("#before", /^25% exact/);
    await page.click("#improve");
    await shows("#after", /^62.5% exact/);
    await page.click("#next-step");
    await shows("#position", /^Step 1 of/);
    await page.click("#alpha", { count: 3 });
    await page.keyboard.type("0.9\n");
    await shows("#before", /^81% exact/);
    await page.click('[aria-label="Undo"]');
    await shows("#before", /^25% exact/);
  });
});
