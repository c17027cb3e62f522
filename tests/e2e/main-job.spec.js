// From a dropped file to a plan.

import { execFileSync } from "node:child_process";

import { RING, corpus, expect, pathFile, test } from "./support/lab.js";

test("the first screen is a solved example", async ({ lab, page }) => {
  await expect(page.locator("#size")).toHaveText("34 vertices · 78 edges");
  expect(await lab.reach("before")).toBeCloseTo(0.168, 3);
  expect(await lab.reach("after")).toBeGreaterThanOrEqual(0.36);
  expect(await lab.plan()).toHaveLength(3);
  await expect(page.locator("#ceiling")).toContainText("no plan of 3 edges");
  await expect(lab.button("Undo")).toBeDisabled();
  const painted = await page.locator("#graph").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, index) => index % 4 === 3 && value > 0).length;
  });
  expect(painted).toBeGreaterThan(34 * 100);
  await lab.button("Before").click();
  await expect(page.locator("#worst-pair")).toHaveText("Worst pair before: 12 and 17");
});

test("a dropped path is closed into a ring", async ({ busyLab: lab, page }) => {
  await lab.load("chain.txt", pathFile(5));
  await lab.set("alpha", "50%");
  await lab.set("budget", 1);
  expect(await lab.reach("before")).toBeCloseTo(0.5 ** 5, 3);
  await lab.improve();
  expect((await lab.plan())[0].sort()).toEqual(["v0", "v5"]);
  // Opposite vertices of a ring of six have two ways of three edges.
  expect(await lab.reach("after")).toBeCloseTo(1 - (1 - 0.5 ** 3) ** 2, 3);
  await expect(page.locator("#plan .loss")).toHaveText(/^3\.1\d%$/);

  await test.step("an unreadable file leaves it alone", async () => {
    await lab.drop("broken.graphml", '<graphml><graph><node id="a"');
    await expect(page.getByRole("alert").or(page.getByRole("dialog")).first()).toBeVisible();
    await expect(page.locator("#size")).toHaveText("6 vertices · 5 edges");
    expect(await lab.plan()).toHaveLength(1);
  });
});

for (const [name, alpha, budget, before, after] of [
  ["karate", 0.4, 3, 0.168, 0.36],
  ["kdl", 0.9, 10, 0.276, 0.55],
]) {
  test(`${name} gets the command line's plan`, { tag: "@command" }, async ({ lab }) => {
    const file = corpus(name);
    test.skip(!process.env.REACHLAB_COMMAND, "REACHLAB_COMMAND is not set");
    await lab.load(file);
    await lab.set("alpha", alpha);
    await lab.set("budget", budget);
    await lab.improve();
    expect(Math.abs((await lab.reach("before")) - before)).toBeLessThan(0.01);
    expect(await lab.reach("after")).toBeGreaterThanOrEqual(after);
    const flags = ["improve", file, "--alpha", alpha, "-k", budget, "--json"].map(String);
    const { added } = JSON.parse(
      execFileSync(process.env.REACHLAB_COMMAND, flags, { stdio: "pipe" }),
    );
    expect(await lab.plan()).toEqual(added.map(({ source, target }) => [source, target]));
  });
}

test("Stop keeps the best plan so far, and work goes on afterwards", async ({ busyLab: lab, page }) => {
  await lab.load("ring.txt", RING);
  await lab.set("alpha", 0.55);
  await lab.set("budget", 12);
  await page.getByText("More settings").click();
  await page.locator("#effort").selectOption("Thorough");
  await lab.button("Improve").click();
  await expect(page.locator("#graph")).toHaveAccessibleName(/and 12 added/);
  await expect(page.getByRole("progressbar", { name: "Progress" })).toBeVisible();
  await lab.button("Stop").click();
  await expect(page.getByText("the best plan that had been found")).toBeVisible();
  expect(await lab.plan()).toHaveLength(12);
  await page.locator("#effort").selectOption("Quick");
  expect(await lab.reach("after")).toBeGreaterThan(await lab.reach("before"));
});

test("a plan that no run measured is kept under the ceiling", async ({ lab, page }) => {
  // A clique with a leaf. A second edge gets a message out of the leaf with chance 1 − 0.94², and
  // no plan does better.
  const clique = Array.from({ length: 30 }, (_, u) =>
    Array.from({ length: u }, (_, v) => `v${u} v${v} 0.9\n`).join(""),
  );
  await lab.load("leaf.txt", `${clique.join("")}leaf v0 0.06\n`);
  await page.getByText("More settings").click();
  await page.locator("#numbers").selectOption("Sampled only");
  await page.locator("#effort").selectOption("Quick");
  await lab.set("new-alpha", 0.06);
  await lab.set("budget", 1);
  await lab.button("Pin").click();
  for (const name of ["leaf", "v1"]) await lab.find(name);
  for (let seed = 1; seed <= 8; seed++) {
    await lab.set("seed", seed);
    await expect(page.locator("#ceiling summary")).toContainText("beats 11.7%");
    await lab.settled();
    const shown = (await page.locator("#after").textContent()).match(/[\d.]+/g).map(Number);
    expect(shown).toHaveLength(3);
    expect(Math.max(...shown)).toBeLessThanOrEqual(11.7);
  }
});

test("a worker that runs out of memory gives a message and loses nothing", async ({
  lab,
  page,
}) => {
  const plan = await lab.plan();
  const takeAllMemory = async () => {
    const { memory } = await (0, eval)("wasm_bindgen()");
    memory.grow(65536 - memory.buffer.byteLength / 65536);
  };
  await page.getByText("More settings").click();
  await page.locator("#effort").selectOption("Thorough");
  await lab.settled();
  await expect(page.locator("#plan .loss").first()).not.toBeEmpty();
  // The oldest idle worker gets the next request, and a thorough search needs more memory than it
  // has had so far.
  await page.workers()[0].evaluate(takeAllMemory);
  await lab.improve();
  await expect(page.getByRole("alert")).toContainText("ran out of memory");
  expect(await lab.plan()).toEqual(plan);
  await lab.set("alpha", 1);
  expect(await lab.reach("before")).toBe(1);
});

test("a tiny reach never reads 0%, and a graph in pieces says why it does", async ({
  busyLab: lab,
  page,
}) => {
  await lab.load("long.txt", pathFile(30));
  await expect(page.locator("#before")).toHaveText("9.31×10⁻¹⁰ exact");
  await expect(page.locator(".figure")).toContainText("1 in 1.1 billion");

  await lab.load("pieces.txt", "a b\nb c\nx y\n");
  await expect(page.locator("#pieces")).toContainText("2 pieces");
  await lab.button("Join them with 1 edge").click();
  expect(await lab.reach("after")).toBeGreaterThan(0);
  await lab.button("Undo").click();
  await lab.button("Keep the largest").click();
  await expect(page.locator("#size")).toHaveText("3 vertices · 2 edges");
  expect(await lab.reach("before")).toBe(0.25);
});
