// The page as one file: opened from a folder that holds nothing else, and uploaded to a course
// site.

import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

import { inFirefox, actionsOn } from "./support/firefox.js";
import { Lab, RING, downloaded, expect, paintedShare, pathFile, test } from "./support/lab.js";
import { DIST } from "./support/server.js";

/** The path of a copy of the file, alone in its folder. */
function isolatedCopy(info, name = "Week 3, réseaux.html") {
  const file = info.outputPath("stick", name);
  mkdirSync(dirname(file), { recursive: true });
  copyFileSync(join(DIST, "reachlab.html"), file);
  return file;
}

/** Returns a list that fills with the page's errors, and with its requests for other files. */
function collectFaults(page) {
  const faults = [];
  page.on("console", (message) => {
    if (message.type() === "error") faults.push(message.text());
  });
  page.on("pageerror", (error) => faults.push(error.message));
  page.context().on("request", (request) => {
    if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url()))
      faults.push(request.url());
  });
  return faults;
}

const downloadedBy = (page) => async (start) => String((await downloaded(page, start)).bytes);

/**
 * Uses each part of the file once. `download(start, name)` gives the text of the download that
 * `start` causes.
 */
async function useEveryPart(page, download) {
  const { shows, drop, press } = actionsOn(page);
  const set = (id, value) =>
    page.evaluate(
      ([id, value]) =>
        Object.assign(document.getElementById(id), { value }).dispatchEvent(new Event("change")),
      [id, value],
    );
  await shows("#after", /^3[6-9]/);

  await drop("chain.txt", pathFile(2));
  await shows("#before", /^25% exact/);
  await press("Improve");
  await shows("#after", /^62.5% exact/);
  await press("Export");
  expect(await download(() => press("The plan"), "chain.plan.csv")).toMatch(
    /^source,target.*\nv0,v2,/,
  );
  await page.click('dialog [aria-label="Close"]');

  await drop("ring.txt", RING);
  await shows("#size", /^600 vertices/);
  await set("budget", "12");
  await set("effort", "Thorough");
  await press("Improve");
  await expect
    .poll(() => page.evaluate(() => document.querySelector("#graph").getAttribute("aria-label")))
    .toMatch(/12 added/);
  await press("Stop");
  await shows(".notices", /the best plan that had been found/);

  await press("Examples");
  await press("RENATER, France");
  await expect.poll(() => paintedShare(page)).toBeGreaterThan(0.3);

  await press("Lessons");
  await page.waitForSelector("dialog .card");
  await page.click("dialog .card");
  await shows("#screen-title", /A coin for every edge/);
  await press("Just show me");
  await shows(".lesson math", /./);
}

test("the single file runs from a file: address with no network", async ({
  page,
  context,
}, info) => {
  const faults = collectFaults(page);
  await context.setOffline(true);
  await page.goto(pathToFileURL(isolatedCopy(info)).href);
  await useEveryPart(page, downloadedBy(page));
  await page.locator("#share").click();
  await expect(page.getByRole("dialog")).toContainText(
    "add this to the end of its address:#lesson=worlds.1",
  );
  await page.keyboard.press("Escape");

  await page.locator("#help").click();
  await expect(page.getByRole("link", { name: "as one file" })).toHaveCount(0);
  await page.getByRole("button", { name: "Credits and licences" }).click();
  const notices = page.frameLocator("dialog iframe").locator("main");
  for (const words of [
    "CC BY 4.0",
    "GÉANT",
    "Natural Earth",
    "SIL OPEN FONT LICENSE",
    "leptos",
    "Permission is hereby granted",
  ]) {
    await expect(notices).toContainText(words);
  }
  expect(faults).toEqual([]);
});

test("Firefox: the single file runs from a file: address", { tag: "@slow" }, async () => {
  const file = isolatedCopy(test.info());
  const download = async (start, name) => {
    const saved = join(dirname(file), name);
    await start();
    const text = () => (existsSync(saved) ? readFileSync(saved, "utf8") : "");
    await expect.poll(text).not.toBe("");
    return text();
  };
  const work = async (page) => {
    await page.goto(pathToFileURL(file).href);
    await useEveryPart(page, download);
  };
  await inFirefox(work, {
    "browser.download.folderList": 2,
    "browser.download.dir": dirname(file),
  });
});

test("from a file, work is kept, and a challenge and its answer travel as codes", { tag: "@slow" }, async ({
  page,
  browser,
}, info) => {
  const url = pathToFileURL(isolatedCopy(info)).href;
  const teacher = new Lab(page, url);
  const student = new Lab(await browser.newPage(), url);
  const code = (lab) => lab.page.getByLabel("Code", { exact: true }).inputValue();
  await teacher.open();
  await teacher.load("chain.txt", pathFile(4));
  await teacher.set("budget", 1);
  await expect.poll(() => teacher.autosaved()).toContain('"budget":1');
  await page.reload();
  await expect(page.locator(".bar h2")).toHaveText("chain");
  await teacher.button("Challenge").click();
  await teacher.button("Set your own").click();
  await expect(page.getByRole("dialog")).toContainText("a link or a QR code would lead nowhere");
  await expect(teacher.button("QR code").or(page.getByLabel("HTML to embed"))).toHaveCount(0);
  await teacher.checkAccessible();
  const challenge = await code(teacher);
  expect(challenge).toMatch(/^project=[\w-]+$/);

  const open = async (lab, text) => {
    await lab.button("Open").click();
    await lab.page.locator("#pasted").fill(text);
    await lab.button("Open the text").click();
  };
  await student.open();
  await open(student, challenge);
  await expect(student.button("Score my plan")).toBeVisible();
  for (const name of ["v0", "v4"]) await student.find(name);
  await student.button("Score my plan").click();
  await student.page.getByText("Send this answer as a code").click();
  await student.page.locator("#student").fill("Team 4");
  await page.keyboard.press("Escape");
  await open(teacher, await code(student));
  await expect(page.locator("#author")).toHaveText("An answer from Team 4");
  await student.page.close();
});

test("the single file runs in a course site's sandboxed frame, with no storage", async ({
  page,
  host,
}, info) => {
  host.folder = dirname(isolatedCopy(info, "upload-81.html"));
  const frame =
    '<iframe name="lab" src="upload-81.html" sandbox="allow-scripts allow-downloads" width="1300" height="800">';
  writeFileSync(
    join(host.folder, "index.html"),
    `<!doctype html><link rel="icon" href="data:,">${frame}</iframe>`,
  );
  const faults = collectFaults(page);
  await page.goto(host.url);
  const lab = page.frame("lab");
  await lab.locator("#rename").click();
  await expect(lab.locator("#project-name")).toBeFocused();
  await lab.locator("#project-name").fill("Mine");
  await page.keyboard.press("Enter");
  await expect(lab.locator(".bar h2")).toHaveText("Mine");
  await expect(lab.getByRole("alert")).toContainText(
    "may store nothing here. Your work is lost on reload unless you use Save.",
  );
  await lab.locator("#share").click();
  await expect(lab.getByLabel("Link", { exact: true })).toHaveValue(/upload-81.html#project=/);
  await expect(lab.getByRole("dialog")).toContainText("can paste it under Open");
  await page.keyboard.press("Escape");
  await useEveryPart(lab, downloadedBy(page));
  await lab.locator("#help").click();
  await lab.getByRole("button", { name: "Credits and licences" }).click();
  await expect(lab.frameLocator("dialog iframe").locator("main")).toContainText("CC BY 4.0");
  // Chromium logs this about the box for the name, which the dialog then focuses all the same.
  expect(faults.filter((fault) => !fault.startsWith("Blocked autofocusing"))).toEqual([]);
});
