// Ordinary clicks that must not lose work, and faults that must not outlive their cause.

import { Lab, expect, pathFile, test } from "./support/lab.js";

/** Makes the page press Stop as soon as the next run reports its first plan. */
async function stopAtFirstPlan(page) {
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    let isStopped = false;
    Worker.prototype.postMessage = function (order, ...rest) {
      if (order.request.Replay || order.request.Target) {
        const deliver = this.onmessage;
        this.onmessage = (event) => {
          const isAboutThisRun = (event.data.Progress ?? event.data.Done)?.[0] === order.id;
          // Nothing after the first plan reaches the page, so the run cannot end before Stop.
          if (isStopped && isAboutThisRun) return;
          // The plan is a packed option, whose first byte says whether there is one.
          const hasPlan = isAboutThisRun && event.data.Progress?.[1].plan?.[0];
          deliver.call(this, event);
          // The page shows a replay's progress at once only if a part of the run was asked for.
          const isShown = !order.request.Replay || order.request.Replay.asked;
          if (isStopped || !hasPlan || !isShown) return;
          isStopped = true;
          Worker.prototype.postMessage = post;
          document
            .querySelector("#improve")
            .dispatchEvent(new MouseEvent("click", { bubbles: true }));
        };
      }
      post.call(this, order, ...rest);
    };
  });
}

test("a stopped run never leaves less than the user had", async ({ lab, page }) => {
  const plan = await lab.plan();
  const reach = await lab.reach("after");
  await stopAtFirstPlan(page);
  await lab.improve();
  await expect(page.locator(".notice")).toContainText("your plan stays");
  expect([await lab.plan(), await lab.reach("after")]).toEqual([plan, reach]);

  await test.step("but a poor plan gives way", async () => {
    await lab.button(`Remove ${plan[0].join(" – ")}`).click();
    await lab.button(`Remove ${plan[1].join(" – ")}`).click();
    const poor = await lab.reach("after");
    await stopAtFirstPlan(page);
    await lab.improve();
    await expect(page.getByText("the best plan that had been found")).toBeVisible();
    expect(await lab.reach("after")).toBeGreaterThan(poor);
  });

  await test.step("and a search for a target keeps a plan that met it", async () => {
    await lab.load("line.txt", pathFile(7));
    await page.getByText("More settings").click();
    await lab.set("target", 0.3);
    await stopAtFirstPlan(page);
    await lab.button("Go").click();
    await expect(page.getByText("the smallest plan so far that met the target")).toBeVisible();
    expect(await lab.reach("after")).toBeGreaterThanOrEqual(0.3);
    await expect(page.locator("#budget")).toHaveValue(String((await lab.plan()).length));
  });
});

test("another reading of a file keeps the settings and the plan", async ({ busyLab: lab, page }) => {
  await lab.load("roads.csv", "from,to,load\na,b,80\nb,c,20\nc,d,50\nd,e,50\n");
  await lab.set("alpha", 0.7);
  await lab.set("budget", 1);
  await lab.improve();
  const plan = await lab.plan();
  const reach = await lab.reach("after");
  await lab.button("Change how it is read").click();
  await page.locator("#import-mapping").selectOption("percent");
  await expect(page.locator("#import-result")).toContainText("80%");
  await lab.button("Open this way").click();
  await expect(page.locator(".notice")).toContainText(
    "0.7 still takes the place of the file's own",
  );
  await expect(page.locator("#alpha")).toHaveValue("0.7");
  await expect(page.locator("#budget")).toHaveValue("1");
  expect([await lab.plan(), await lab.reach("after")]).toEqual([plan, reach]);
  await lab.button("Use each edge's own again").click();
  await expect.poll(() => lab.reach("before")).toBeCloseTo(0.8 * 0.2 * 0.25, 4);
});

test("recent work can be told apart, renamed, deleted and brought back", async ({ lab, page }) => {
  await page.evaluate(() => {
    navigator.storage.persist = async () => {
      document.body.dataset.asked = "to persist";
      return true;
    };
  });
  for (const alpha of [0.3, 0.6]) {
    await lab.load("twin.txt", pathFile(3));
    await expect(page.locator("#alpha")).toHaveValue("0.5");
    await lab.set("alpha", alpha);
    await expect.poll(() => lab.autosaved()).toContain(`"alpha":${alpha}`);
  }
  await expect(page.locator("body")).toHaveAttribute("data-asked", "to persist");
  await lab.button("twin").click();
  await page.getByRole("dialog").getByLabel("Name").fill("The better twin");
  await page.keyboard.press("Enter");
  await expect(lab.title).toHaveText("The better twin");
  await expect.poll(() => lab.autosaved()).toContain("The better twin");

  const rows = page.locator("#recent li");
  await lab.button("Open").click();
  await expect(rows).toHaveText([
    /^The better twinopen now.*probability 0.6/,
    /^twin\d.*probability 0.3/,
  ]);
  await expect(page.getByRole("dialog")).toContainText("Save gives the safe copy");
  await lab.button("Delete twin").click();
  await expect(rows.last()).toContainText("Deleted twin");
  await lab.checkAccessible();
  await page.keyboard.press("Escape");
  await lab.button("Open").click();
  await rows.getByRole("button", { name: "Undo" }).click();
  await expect(rows.last()).toContainText("probability 0.3");
  await page.reload();
  await lab.button("Open").click();
  await rows.last().locator(".quiet").click();
  await expect(page.locator("#alpha")).toHaveValue("0.3");
});

test("a box keeps its paste, its fault stops a run, and no fault outlives its cause", async ({
  lab,
  page,
}) => {
  const paste = (box) =>
    box.evaluate((input) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "12");
      return input.dispatchEvent(
        new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
      );
    });
  await lab.button("Examples").click();
  await page
    .getByRole("button", { name: /^Adjust/ })
    .first()
    .click();
  const number = page.locator("dialog input[type=number]").first();
  expect(await paste(number)).toBe(true);
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.keyboard.press("Escape");

  await lab.load("one.txt", pathFile(3));
  await lab.set("budget", "many");
  await lab.button("Improve").click();
  await expect(page.locator(".notice")).toContainText(
    'Nothing was started. "many" is not a whole number',
  );
  expect(await lab.plan()).toEqual([]);
  await lab.load("two.txt", pathFile(2));
  await expect(page.locator("#budget")).toHaveValue("3");
  await expect(page.getByRole("alert")).toHaveCount(0);

  for (const moveOn of [() => lab.set("alpha", 0.9), () => lab.load("three.txt", pathFile(4))]) {
    await lab.button("20%").click();
    await expect(page.getByRole("alert")).toContainText("starts at 33.3%");
    await moveOn();
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  await lab.drop("broken.graphml", '<graphml><graph><node id="a"');
  await expect(page.getByRole("alert")).toContainText("Nothing was opened");
  await lab.button("Undo").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("deployments on one origin keep their own work, and both list what an earlier version stored", async ({
  lab,
  page,
  browser,
  host,
}) => {
  await lab.load("ours.txt", pathFile(3));
  await expect.poll(() => lab.autosaved()).toContain("ours");
  const stored = await lab.autosaved();

  const context = await browser.newContext();
  const other = new URL("/other/", host.url).href;
  await context.route(`${other}**`, async (route) => {
    await route.fulfill({
      response: await route.fetch({ url: route.request().url().replace(other, host.url) }),
    });
  });
  await page.close();
  const ours = new Lab(await context.newPage(), host.url);
  const theirs = new Lab(await context.newPage(), other);
  await ours.open();
  await ours.load("ours.txt", pathFile(3));
  await expect.poll(() => ours.autosaved()).toContain("ours");
  await ours.page.evaluate(
    async (document) => {
      const opening = indexedDB.open("reachlab");
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const change = opening.result.transaction(["entries", "documents"], "readwrite");
      const entry = {
        key: "1-1",
        title: "earlier",
        about: "",
        vertices: 4,
        edges: 3,
        saved: 1,
        edited: true,
      };
      change.objectStore("entries").put(JSON.stringify(entry), entry.key);
      change.objectStore("documents").put(document, entry.key);
      await new Promise((resolve) => (change.oncomplete = resolve));
    },
    stored.replace('"ours"', '"earlier"'),
  );

  await theirs.open();
  await expect(theirs.title).toHaveText("earlier");
  await theirs.button("Open").click();
  await expect(theirs.page.locator("#recent b")).toHaveText(["earlier"]);
  await ours.button("Open").click();
  await expect(ours.page.locator("#recent b")).toHaveText(["ours", "earlier"]);
  await context.close();
});

test("a trap is known by its type, and the colours need no light-dark()", async ({ lab, page }) => {
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (order, ...rest) {
      post.call(this, order.request.Replay ? "run out" : order, ...rest);
    };
  });
  const trap = () => {
    const serve = self.onmessage;
    self.onmessage = (event) => {
      if (event.data === "run out")
        throw new WebAssembly.RuntimeError("in the words of some other browser");
      serve.call(self, event);
    };
  };
  await expect(page.locator("#plan .loss").first()).not.toBeEmpty();
  await Promise.all(page.workers().map((worker) => worker.evaluate(trap)));
  await lab.improve();
  await expect(page.getByRole("alert")).toContainText("ran out of memory");

  const rules = await page.evaluate(() =>
    [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)),
  );
  expect(rules.filter((rule) => rule.includes("light-dark("))).toEqual([]);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(251, 250, 247)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 22, 26)");
});

test("the marks of a ceiling's weak spots do not outlive their graph", async ({ lab, page }) => {
  await page.locator("#ceiling summary").click();
  await expect(page.getByText("weak spot", { exact: true })).toBeVisible();
  await lab.load("line.txt", pathFile(7));
  await expect(page.locator("#ceiling")).not.toHaveAttribute("open");
  await expect(page.getByText("weak spot", { exact: true })).toBeHidden();
});
