// The page's benchmark, which `scripts/bench page` runs on a release build. It prints each figure beside its target.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { Lab, corpus, expect, test } from "./support/lab.js";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function report(what, figure, most, unit) {
  console.log(`- ${what}: ${Math.round(figure)} ${unit} (target: at most ${most}${figure > most ? "; MISSED" : ""})`);
}

/** Runs `work`, and returns the most processor time that any one task of the page's main thread took, in ms. */
async function longestTask(browser, page, work) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const thread = ({ pid, tid }) => `${pid} ${tid}`;
  const main = new Set(traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(thread));
  const tasks = traceEvents.filter((event) => event.name === "RunTask" && main.has(thread(event)));
  expect(tasks.length).toBeGreaterThan(10);
  return Math.round(tasks.reduce((most, task) => Math.max(most, task.tdur ?? 0), 0) / 1000);
}

test("the download before the first result", async ({ page, context, host }) => {
  const files = new Set();
  // The service worker starts only after the first result.
  const note = (request) => request.serviceWorker() || files.add(request.url().slice(host.url.length) || "index.html");
  context.on("request", note);
  await new Lab(page, host.url).open();
  expect([...files].filter((file) => file.endsWith(".wasm"))).toHaveLength(2);
  const bytes = [...files].reduce((sum, file) => sum + gzipSync(readFileSync(join(host.folder, file))).length, 0);
  report("Download before the first result, gzipped", bytes / 1000, 1200, "kB");
});

test("an edit of a classroom graph", async ({ lab, page }) => {
  const times = [];
  for (let percent = 41; percent <= 49; percent++) {
    await expect(page.locator("#plan .loss").first()).not.toBeEmpty();
    await lab.settled();
    const edit = async (input, value) => {
      const started = performance.now();
      input.value = value;
      input.dispatchEvent(new Event("change"));
      do await new Promise((resolve) => setTimeout(resolve));
      while (document.querySelector(".headline .stale"));
      return performance.now() - started;
    };
    times.push(await page.locator("#alpha").evaluate(edit, `${percent}%`));
  }
  report("From an edit to the new reach, median", median(times), 100, "ms");
  report("From an edit to the new reach, worst", Math.max(...times), 100, "ms");
});

test("the main thread on power-grid, and Stop", async ({ lab, page, browser }) => {
  const file = corpus("power-grid");
  const longest = {};
  longest.open = await longestTask(browser, page, async () => {
    await lab.drop("power-grid.edges", readFileSync(file));
    await expect(page.locator("#size")).toHaveText("4,941 vertices · 6,594 edges");
    await lab.set("alpha", 0.9);
    await lab.settled();
  });
  await lab.set("budget", 10);
  await page.getByText("More settings").click();
  await page.locator("#effort").selectOption("Quick");
  longest.solve = await longestTask(browser, page, async () => {
    await lab.improve();
    expect(await lab.reach("after")).toBeGreaterThan(await lab.reach("before"));
  });
  longest.pan = await longestTask(browser, page, async () => {
    await page.mouse.move(40, 300);
    await page.mouse.down();
    await page.mouse.move(240, 360, { steps: 20 });
    await page.mouse.up();
    await page.mouse.move(700, 450);
    for (let turn = 0; turn < 12; turn++) await page.mouse.wheel(0, -100);
  });
  for (const [doing, time] of Object.entries(longest)) report(`power-grid, longest task to ${doing}`, time, 100, "ms");

  await page.locator("#effort").selectOption("Thorough");
  await lab.button("Improve").click();
  await page.waitForTimeout(1500);
  const stop = await lab.button("Stop").evaluate(async (button) => {
    const started = performance.now();
    button.click();
    do await new Promise(requestAnimationFrame);
    while (button.textContent !== "Improve");
    return performance.now() - started;
  });
  report("Stop", stop, 200, "ms");
});

/** Has one worker take the next run whole, and gives its milliseconds. The page hears nothing of it. */
function wholeOnOneWorker() {
  const post = Worker.prototype.postMessage;
  return new Promise((resolve) => {
    Worker.prototype.postMessage = function (order, ...rest) {
      if (!order.request.Replay) return post.call(this, order, ...rest);
      Worker.prototype.postMessage = post;
      const [{ problem_data, options }, started] = [order.request.Replay, performance.now()];
      this.onmessage = ({ data }) => data.Done && resolve(performance.now() - started);
      post.call(this, { ...order, request: { Improve: { problem_data, options } } }, ...rest);
    };
    document.querySelector("#improve").dispatchEvent(new MouseEvent("click", { bubbles: true }));
  });
}

/** Presses Improve, and gives the milliseconds until the outcome is back. */
function spreadOverWorkers() {
  const [post, started] = [Worker.prototype.postMessage, performance.now()];
  return new Promise((resolve) => {
    Worker.prototype.postMessage = function (order, ...rest) {
      this.addEventListener("message", ({ data }) => {
        if (!data.Done?.[1].Ok?.Replay?.Outcome) return;
        Worker.prototype.postMessage = post;
        resolve(performance.now() - started);
      });
      post.call(this, order, ...rest);
    };
    document.querySelector("#improve").dispatchEvent(new MouseEvent("click", { bubbles: true }));
  });
}

test("one run on two cores", async ({ lab, page }) => {
  const gains = [];
  for (const [name, alpha, budget] of [
    ["lesmis", 0.4, 10],
    ["kdl", 0.9, 10],
    ["euroroad", 0.85, 25],
  ]) {
    await lab.load(corpus(name));
    await lab.set("alpha", alpha);
    await lab.set("budget", budget);
    const times = [[], []];
    for (let turn = 0; turn < 10; turn++) {
      // What follows a plan must be over too, or it would take a core.
      await lab.settled();
      await page.waitForTimeout(2500);
      times[turn % 2].push(await page.evaluate(turn % 2 ? spreadOverWorkers : wholeOnOneWorker));
      if (turn % 2 === 0) await lab.button("Stop").click();
    }
    const [one, two] = times.map((all) => Math.min(...all));
    console.log(`- ${name}, k ${budget}: ${Math.round(one)} ms on one worker, ${Math.round(two)} ms on the pool`);
    gains.push(one / two);
  }
  const gain = gains.reduce((product, each) => product * each) ** (1 / gains.length);
  console.log(`- The pool's speed, in geometric mean: ${gain.toFixed(2)}× (target: at least 1.6${gain < 1.6 ? "; MISSED" : ""})`);
});

for (const name of ["power-grid", "email-enron"]) {
  test(`the autosave of ${name}`, async ({ lab, page, browser }) => {
    await lab.load(corpus(name));
    await lab.improve("bc-chord");
    await expect.poll(() => lab.autosaved()).toContain('"plan"');
    // The choice of a method is saved, and sets off no other work.
    const longest = await longestTask(browser, page, async () => {
      await page.locator("#method").selectOption("best");
      await page.waitForTimeout(3000);
    });
    expect(await lab.autosaved()).toContain('"algorithm":"best"');
    report(`${name}, longest task to autosave`, longest, 100, "ms");
  });
}

test("email-enron opens, is drawn and is solved", async ({ lab, page, browser }) => {
  const file = corpus("email-enron");
  await lab.drop("email-enron.edges", readFileSync(file));
  const started = Date.now();
  await expect(page.locator("#size")).toHaveText("33,696 vertices · 180,811 edges");
  await page.getByText("More settings").click();
  await page.locator("#effort").selectOption("Quick");
  await lab.set("budget", 20);
  await lab.settled();
  const opened = Date.now();
  await lab.improve();
  console.log(`- email-enron: drawn and measured in ${opened - started} ms, solved in ${Date.now() - opened} ms`);
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peak = ({ id }) => Number(readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1]) / 1024;
  const tabs = processInfo.filter(({ type }) => type === "renderer");
  report("email-enron, the tab's peak memory with its workers", Math.max(...tabs.map(peak)), 2048, "MiB");
  expect(await lab.plan()).toHaveLength(20);
  expect(await lab.reach("after")).toBeGreaterThan(0.01);
});
