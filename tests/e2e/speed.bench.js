// The page's benchmark, which `scripts/bench page` runs on a release build. It prints each figure
// beside its target.

import { readFileSync } from "node:fs";

import { corpus, expect, test } from "./support/lab.js";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function report(what, figure, target, unit) {
  console.log(
    `- ${what}: ${Math.round(figure)} ${unit} (target: at most ${target}${figure > target ? "; MISSED" : ""})`,
  );
}

/**
 * Runs `work`, and returns the most processor time that any one task of the page's main thread
 * took, in ms.
 */
async function longestTask(browser, page, work) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const thread = ({ pid, tid }) => `${pid} ${tid}`;
  const main = new Set(
    traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(thread),
  );
  const tasks = traceEvents.filter((event) => event.name === "RunTask" && main.has(thread(event)));
  expect(tasks.length).toBeGreaterThan(10);
  return Math.round(tasks.reduce((longest, task) => Math.max(longest, task.tdur ?? 0), 0) / 1000);
}

test("an edit of a classroom graph", async ({ lab, page }) => {
  const times = [];
  for (let percent = 41; percent <= 49; percent++) {
    await expect(page.locator("#plan .loss").first()).not.toBeEmpty();
    await lab.settled();
    const edit = async (input, value) => {
      const started = performance.now();
      input.value = value;
      input.dispatchEvent(new Event("change"));
      // Each turn lets the page handle the messages that have arrived.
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
  for (const [doing, time] of Object.entries(longest))
    report(`power-grid, longest task to ${doing}`, time, 100, "ms");

  await page.locator("#effort").selectOption("Thorough");
  await lab.button("Improve").click();
  // Stop is timed in the middle of the search.
  const progress = page.getByRole("progressbar", { name: "Progress" });
  await expect.poll(() => progress.evaluate((bar) => bar.value)).toBeGreaterThan(0.05);
  const stop = await lab.button("Stop").evaluate(async (button) => {
    const started = performance.now();
    button.click();
    do await new Promise(requestAnimationFrame);
    while (button.textContent !== "Improve");
    return performance.now() - started;
  });
  report("Stop", stop, 200, "ms");
});

/**
 * Presses Improve, and has one worker do the whole run. Returns the milliseconds that it took. The
 * page gets no answer.
 */
function wholeOnOneWorker() {
  const post = Worker.prototype.postMessage;
  return new Promise((resolve) => {
    Worker.prototype.postMessage = function (order, ...rest) {
      if (!order.request.Replay) return post.call(this, order, ...rest);
      Worker.prototype.postMessage = post;
      const { problem_data, options } = order.request.Replay;
      const started = performance.now();
      this.onmessage = ({ data }) => data.Done && resolve(performance.now() - started);
      post.call(this, { ...order, request: { Improve: { problem_data, options } } }, ...rest);
    };
    document.querySelector("#improve").dispatchEvent(new MouseEvent("click", { bubbles: true }));
  });
}

/** Presses Improve, and returns the milliseconds until the outcome is back. */
function spreadOverWorkers() {
  const post = Worker.prototype.postMessage;
  const started = performance.now();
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

/** Keeps `window.busyWorkers`: the workers that have a request and have not yet answered it. */
function trackBusyWorkers() {
  const busyWorkers = (window.busyWorkers = new Set());
  window.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data }) => {
        if (data.Done) busyWorkers.delete(this);
      });
    }
    postMessage(...given) {
      busyWorkers.add(this);
      super.postMessage(...given);
    }
    terminate() {
      busyWorkers.delete(this);
      super.terminate();
    }
  };
}

test("one run on two cores", async ({ lab, page }) => {
  await page.addInitScript(trackBusyWorkers);
  await page.reload();
  // The work that follows a plan must be over too, or it would take a core from the next run.
  const allWorkDone = async () => {
    await lab.settled();
    await page.waitForFunction(() => window.busyWorkers.size === 0);
  };
  const speedups = [];
  for (const [name, alpha, budget] of [
    ["lesmis", 0.4, 10],
    ["kdl", 0.9, 10],
    ["euroroad", 0.85, 25],
  ]) {
    await lab.load(corpus(name));
    await lab.set("alpha", alpha);
    await lab.set("budget", budget);
    const oneWorkerTimes = [];
    const poolTimes = [];
    for (let turn = 0; turn < 5; turn++) {
      await allWorkDone();
      oneWorkerTimes.push(await page.evaluate(wholeOnOneWorker));
      await lab.button("Stop").click();
      await allWorkDone();
      poolTimes.push(await page.evaluate(spreadOverWorkers));
    }
    const oneWorker = Math.min(...oneWorkerTimes);
    const pool = Math.min(...poolTimes);
    console.log(
      `- ${name}, k ${budget}: ${Math.round(oneWorker)} ms on one worker, ${Math.round(pool)} ms on the pool`,
    );
    speedups.push(oneWorker / pool);
  }
  const speedup = speedups.reduce((product, each) => product * each) ** (1 / speedups.length);
  console.log(
    `- The pool's speed, in geometric mean: ${speedup.toFixed(2)}× (target: at least 1.6${speedup < 1.6 ? "; MISSED" : ""})`,
  );
});

for (const name of ["power-grid", "email-enron"]) {
  test(`the autosave of ${name}`, async ({ lab, page, browser }) => {
    await lab.load(corpus(name));
    await lab.improve("bc-chord");
    await expect.poll(() => lab.autosaved()).toContain('"plan"');
    // Reading the saved project would itself be a long task, so the test watches for the write.
    await page.evaluate(() => {
      const put = IDBObjectStore.prototype.put;
      IDBObjectStore.prototype.put = function (...given) {
        this.transaction.addEventListener("complete", () => (window.isSaved = true));
        return put.apply(this, given);
      };
    });
    // The choice of a method is saved, and causes no other work.
    const longest = await longestTask(browser, page, async () => {
      await page.locator("#method").selectOption("best");
      await page.waitForFunction(() => window.isSaved);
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
  console.log(
    `- email-enron: drawn and measured in ${opened - started} ms, solved in ${Date.now() - opened} ms`,
  );
  const { processInfo } = await (
    await browser.newBrowserCDPSession()
  ).send("SystemInfo.getProcessInfo");
  const peak = ({ id }) =>
    Number(readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1]) / 1024;
  const tabs = processInfo.filter(({ type }) => type === "renderer");
  report(
    "email-enron, the tab's peak memory with its workers",
    Math.max(...tabs.map(peak)),
    2048,
    "MiB",
  );
  expect(await lab.plan()).toHaveLength(20);
  expect(await lab.reach("after")).toBeGreaterThan(0.01);
});
