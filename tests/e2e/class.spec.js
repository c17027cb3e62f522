// Sixty answers, fresh puzzles, QR codes, and the picture of a step.

import { deflateSync, inflateSync } from "node:zlib";

import { Lab, expect, test } from "./support/lab.js";

const projectIn = (link) =>
  JSON.parse(inflateSync(Buffer.from(link.split("project=")[1], "base64url")).toString());
const linkTo = (url, project) =>
  `${url}#project=${deflateSync(JSON.stringify(project)).toString("base64url")}`;

async function paste(page, text) {
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

test("sixty answers become a table, a spread, a picture and a gradebook", { tag: "@slow" }, async ({ lab, page }) => {
  await page.goto(`${lab.url}#puzzle=road`);
  await expect(lab.title).toHaveText("The long road");
  await lab.button("Challenge").click();
  await lab.button("Set your own").click();
  await page.locator("#title").fill("Homework 3");
  await page.getByLabel("Hide the best plan").check();
  await expect(page.getByRole("dialog")).toContainText("a determined student can still compute");
  const challenge = projectIn(await lab.link());
  await page.keyboard.press("Escape");
  await lab.example("Florentine families");

  const answer = (student, edges, changes = {}) =>
    linkTo(lab.url, {
      ...challenge,
      ...changes,
      challenge: { ...challenge.challenge, student, answer: edges },
    });
  // The optimum, a plan that closes the ring, and many that help one end alone.
  const optimum = [
    [0, 7],
    [3, 11],
  ];
  const ring = [
    [0, 11],
    [3, 9],
  ];
  const oneSided = (index) => [
    [0, 2],
    [0, 3 + (index % 7)],
  ];
  const plan = (index) => [optimum, ring, oneSided(index)][index % 3];
  const links = Array.from({ length: 60 }, (_, index) =>
    answer(index ? `Student ${index}` : "=1+1", plan(index)),
  );
  const chatLine = (link, index) => `[10:${index}] here is mine (${link}), thanks`;
  await paste(page, links.slice(0, 50).map(chatLine).join("\n"));
  await expect(page.locator("#summary")).toContainText("50 answers scored, 0 flagged");
  await expect(lab.title).toHaveText("Homework 3");
  const flagged = [
    answer("Greedy", [...optimum, [5, 9]], { budget: 3 }),
    answer("Lucky", [[0, 7]], { alpha: 0.9 }),
  ];
  await lab.drop("late.txt", [...links.slice(49), ...flagged].join("\r\n"));
  await expect(page.locator("#summary")).toContainText(
    "60 answers scored, 2 flagged, 1 repeat left out. The median",
  );

  const rows = page.locator("#grades tbody tr");
  await expect(rows).toHaveCount(62);
  await expect(rows.nth(0)).toContainText("another budget: 3 edges, not 2");
  await expect(rows.nth(1)).toContainText("other probabilities");
  await expect(rows.nth(2)).toHaveText(/^=1\+1\s*100%\s*0–7, 3–11$/);
  const bars = (await page.locator("#spread b").allTextContents()).map(Number);
  expect([bars.reduce((sum, count) => sum + count), bars.at(-1)]).toEqual([60, 20]);
  await expect(page.locator(".legend")).toContainText("the class's edges");
  await lab.checkAccessible();
  await rows.nth(2).getByRole("button").click();
  await expect(page.locator("#graph")).toHaveAccessibleName(/and 2 added/);

  const csv = (await lab.download("Download CSV")).trim().split("\n");
  expect(csv).toHaveLength(63);
  expect(csv[1]).toMatch(/^"'=1\+1",100,0\.\d+,/);
  const [, points] = csv[2].split(",");

  await test.step("the student was shown the same score, and no best plan", async () => {
    await page.goto(links[1]);
    await expect(page.locator(".verdict b")).toHaveText(`${points}%`);
    await expect(page.locator(".challenge h2")).toHaveText("Homework 3");
    await expect(lab.button("The best plan")).toBeHidden();
  });
});

test("another puzzle has a link and a QR code that give everyone the same one", { tag: "@slow" }, async ({
  lab,
  page,
  browser,
}) => {
  const edgesOn = async (lab) => {
    await lab.button("Challenge").click();
    await lab.button("Set your own").click();
    const { edges } = projectIn(await lab.link());
    await lab.page.keyboard.press("Escape");
    return edges;
  };
  await lab.button("Challenge").click();
  await lab.button("Easy, 1 edge").click();
  await expect(page.locator(".challenge h2")).toHaveText(/^Easy puzzle \d+$/);
  const title = await page.locator(".challenge h2").textContent();
  const edges = await edgesOn(lab);
  await lab.button("Share").click();
  const link = await lab.link();
  expect(link).toBe(`${lab.url}#puzzle=easy-${title.split(" ").at(-1)}`);
  await lab.button("QR code").click();
  const code = page.getByRole("img", { name: "QR code of the link" });
  await expect(code).toBeInViewport({ ratio: 1 });
  expect((await code.boundingBox()).height).toBeGreaterThan(600);
  await lab.button("Hide the code").click();
  await page.keyboard.press("Escape");

  const student = await browser.newPage();
  await student.goto(link);
  await expect(student.locator(".challenge h2")).toHaveText(title);
  expect(await edgesOn(new Lab(student, link))).toEqual(edges);
  await student.close();

  // A is in the first column and K in the last, so they are never neighbours.
  for (const name of ["A", "K"]) await lab.find(name);
  await lab.button("Score my plan").click();
  await lab.button("Another one").click();
  await expect(page.locator(".challenge h2")).not.toHaveText(title);

  // The names are scrambled, so that the link does not compress well.
  const scrambledEdge = (_, index) => `v${index} v${(index * 7919) % 1009}x\n`;
  await lab.load("large.txt", Array.from({ length: 900 }, scrambledEdge).join(""));
  await lab.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("too long for a QR code");
});

test("a picture is of the step that is shown", async ({ lab, page }) => {
  await lab.example("RENATER, France");
  await lab.improve("ball-packing");
  await lab.button("Last step").click();
  await lab.button("Previous step").click();
  await expect(page.locator("#sentence")).toContainText("Colour the centres");
  await lab.button("Export").click();
  const svg = await lab.download("SVG");
  for (const words of ["Colour the centres", "spanning forest", "smaller colour class"])
    expect(svg).toContain(words);
  expect(svg).not.toContain("Added edge");
});
