// The lessons, the challenges and their links, and embed mode.

import { PHONE } from "./support/browser.js";
import { Lab, expect, pathFile, test } from "./support/lab.js";

/** Taps the vertices in turn, which joins them in pairs. */
async function join(lab, ...names) {
  for (const name of names) await lab.find(name);
}

/** Has the plan scored, and returns its percentage. */
async function score(lab) {
  await lab.button("Score my plan").click();
  await expect(lab.page.locator(".verdict b")).toBeVisible();
  await lab.settled();
  return parseInt(await lab.page.locator(".verdict b").textContent());
}

/** Opens `link` in a fresh profile. */
async function visit(browser, link, options = {}) {
  const lab = new Lab(await browser.newPage(options), link);
  await lab.page.goto(link);
  return lab;
}

test("every lesson runs to its end, and reveals nothing before the prediction", async ({
  lab,
  page,
}) => {
  test.slow();
  await lab.button("Lessons").click();
  await expect(page.locator(".card")).toHaveCount(8);
  await lab.checkAccessible();
  await page.locator(".card").first().click();
  for (let lesson = 1; lesson <= 7; lesson++) {
    await expect(page.locator(".lesson header")).toContainText(`Lesson ${lesson}`);
    const screens = await page.locator(".dots button").count();
    expect(screens).toBeGreaterThanOrEqual(4);
    for (let screen = 1; screen <= screens; screen++) {
      await expect(page.locator("#show-answer")).toBeVisible();
      expect(page.url()).toMatch(new RegExp(`#lesson=\\w+\\.${screen}$`));
      await expect(page.locator("#reveal table, #colouring, .player")).toHaveCount(0);
      await page.locator(".choices button").last().click();
      await expect(page.locator(".choices .right")).toHaveCount(1);
      await expect(page.locator("#reveal td").first()).toHaveText(/\w/);
      await expect(page.locator(".lesson :is(.fault, merror, code)")).toHaveCount(0);
      await expect(page.locator(".lesson")).not.toContainText("$");
      if (screen < screens) await lab.button("Next").click();
    }
    await expect(lab.button("To the sandbox")).toBeVisible();
    if (lesson < 7) await lab.button("Next lesson").click();
  }
  await lab.button("To the sandbox").click();
  await expect(lab.button("Improve")).toBeVisible();
  await expect(lab.title).toHaveText("Set Cover");
  expect(await lab.plan()).toEqual([
    ["p", "S1"],
    ["p", "S3"],
  ]);
  await expect(page.locator("#worst-pair")).toContainText(/\w and \w/);
  expect(page.url()).not.toContain("lesson");
});

test("a lesson's link, its coins, its steps and its typed sets", async ({ lab, page }) => {
  await page.goto(`${lab.url}#lesson=worlds.2`);
  await page.getByRole("button", { name: "25%" }).click();
  await expect(page.locator(".choices .right")).toContainText("23.4%");
  await lab.button("Flip the coins").click();
  await expect(page.locator("#tally")).toContainText("of 1 world");
  await lab.button("Share").click();
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(`${lab.url}#lesson=worlds.2`);
  await page.keyboard.press("Escape");

  await page.goto(`${lab.url}#lesson=balls.4`);
  await expect(page.locator("#screen-title")).toHaveText("What the promise is worth");
  await page.keyboard.press("PageDown");
  await lab.button("Next step").click();
  await expect(page.locator("#sentence")).toContainText("The best reach is unknown");
  await expect(page.locator(".lesson math").first()).toBeVisible();
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await lab.checkAccessible();
  }

  await page.goto(`${lab.url}#lesson=hardness`);
  await page.locator("#typed").fill("x; y; z; x y");
  await expect(page.locator("#size")).toContainText("35 vertices");
  await lab.button("Just show me").click();
  await expect(page.locator("#reveal")).toContainText("S3, S4");
  await page.locator("#typed").fill("1;2;3;4;5;6;7");
  await expect(page.locator(".lesson .fault")).toContainText("up to 6 sets");
  await expect(page.locator("#typed")).toBeFocused();
  await expect(page.locator("#size")).toContainText("35 vertices");

  await page.goto(`${lab.url}#lesson=algebra`);
  await expect(page.locator(".lesson .fault")).toContainText('no lesson "algebra"');
  await lab.button("Leave the lesson").click();
  await expect(lab.button("Improve")).toBeVisible();
});

test("Just show me, straight after typing, reveals the answer for what was typed", async ({
  lab,
  page,
}) => {
  await page.goto(`${lab.url}#lesson=hardness`);
  for (const [sets, cover] of [
    ["x; y; z; x y", "S3, S4"],
    ["x; x y", "S2"],
  ]) {
    await page.locator("#typed").evaluate(async (box, value) => {
      Object.assign(box, { value }).dispatchEvent(new Event("input", { bubbles: true }));
      document
        .querySelector("#show-answer")
        .dispatchEvent(new MouseEvent("click", { bubbles: true }));
    }, sets);
    await expect(page.locator("#reveal td b").first()).toHaveText(cover);
  }
  await page.locator("#typed").fill("x; y");
  await expect(lab.button("Just show me")).toBeVisible();
});

test("leaving a lesson brings back the work that it interrupted", async ({ lab, page }) => {
  const enterAndLeaveLesson = async () => {
    await lab.button("Lessons").click();
    await page.locator(".card").first().click();
    await expect(lab.title).toHaveText("Path");
    await lab.button("Leave the lesson").click();
  };
  await lab.load("mine.txt", pathFile(4));
  await lab.improve();
  const plan = await lab.plan();
  await enterAndLeaveLesson();
  await expect(lab.title).toHaveText("mine");
  await expect.poll(() => lab.plan()).toEqual(plan);

  await page.goto(`${lab.url}#puzzle=road`);
  await expect(lab.title).toHaveText("The long road");
  await join(lab, 0, 7);
  await enterAndLeaveLesson();
  await expect(page.locator(".challenge #plan .ends")).toHaveText(["0 – 7"]);
  await join(lab, 3, 11);
  await expect(page.locator(".challenge #plan .ends")).toHaveCount(2);
  await lab.button("Leave the challenge").click();
  await expect(lab.button("Improve")).toBeVisible();
});

test("a puzzle is scored, survives a reload, and its answer travels as a link", async ({
  lab,
  page,
  browser,
}) => {
  await lab.button("Challenge").click();
  await expect(page.locator(".card")).toHaveCount(7);
  await page.locator(".card", { hasText: "The long road" }).click();
  await expect(lab.title).toHaveText("The long road");
  await join(lab, 0, 1);
  await expect(page.locator(".notices")).toContainText("joined already");
  await join(lab, 0, 11, 3, 9, 2, 7);
  await expect(page.locator(".notices")).toContainText("The budget is spent");
  const obviousPlanScore = await score(lab);
  expect(obviousPlanScore).toBeGreaterThan(10);
  expect(obviousPlanScore).toBeLessThan(90);

  await lab.button("Take out 0 – 11").click();
  await expect(page.locator("#score")).toBeHidden();
  await join(lab, 9, 3, 0, 7, 3, 11);
  await expect(page.locator("#plan .ends")).toHaveText(["0 – 7", "3 – 11"]);
  const autosavedPlan = async () => JSON.parse((await lab.autosaved()) || "{}").plan;
  await expect.poll(autosavedPlan).toMatchObject({ u: [0, 3], v: [7, 11] });
  await page.reload();
  await expect(page.locator(".challenge #plan .ends")).toHaveText(["0 – 7", "3 – 11"]);
  expect(await score(lab)).toBe(100);
  await expect(page.locator(".verdict")).toContainText("Optimal");
  await page.getByText("Send this answer as a link").click();
  await page.locator("#student").fill("<i>Team 4</i>");
  await lab.checkAccessible();

  const teacher = await visit(browser, await lab.link());
  await expect(teacher.page.locator("#author")).toHaveText("An answer from <i>Team 4</i>");
  await expect(teacher.page.locator(".verdict")).toContainText("100%");
  await teacher.page.close();

  await lab.button("Next puzzle").click();
  await expect(lab.title).toHaveText("The depots");
  await lab.button("Leave the challenge").click();
  await expect(lab.button("Improve")).toBeVisible();
});

test("a teacher's challenge opens on a phone without its plan, and embeds", async ({
  lab,
  page,
  browser,
}) => {
  await lab.example("Florentine families");
  await lab.button("Challenge").click();
  await lab.button("Set your own").click();
  await page.locator("#prompt").fill("Help the Pazzi.");
  const link = await lab.link();
  await page.getByText("Embed it in a course page").click();
  const html = await page.getByLabel("HTML to embed").inputValue();

  const student = await visit(browser, link, PHONE);
  await expect(student.page.locator(".prompt")).toHaveText("Help the Pazzi.");
  await expect(student.page.locator("#plan li")).toHaveCount(0);
  await join(student, "Pazzi", "Ginori");
  expect(await score(student)).toBeGreaterThan(0);
  expect(await student.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await student.page.close();

  const course = await browser.newPage();
  await course.route(`${lab.url}course.html`, (route) =>
    route.fulfill({ contentType: "text/html", body: html }),
  );
  await course.goto(`${lab.url}course.html`);
  const frame = course.frameLocator("iframe");
  await expect(frame.locator(".prompt")).toHaveText("Help the Pazzi.");
  await expect(frame.locator("header.top")).toBeHidden();
  await expect(frame.getByRole("link", { name: "Open in Reachlab" })).toHaveAttribute(
    "href",
    /#project=[^&]+$/,
  );
  await course.close();
});
