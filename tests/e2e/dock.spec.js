// Steps, worlds, Compare, the budget curve and the table of vertices.

import { expect, pathFile, test } from "./support/lab.js";

test("every method is compared, and plays its steps both ways", async ({ busyLab: lab, page }) => {
  await lab.load("chain.txt", pathFile(9));
  await lab.set("budget", 2);
  await lab.tab("Compare");
  await expect(page.locator("#compared")).toContainText("Choose a method");
  const methods = await page.locator("#method option").allTextContents();
  expect(methods.length).toBeGreaterThanOrEqual(15);
  const names = await page.locator(".compare tr.choosable th").allTextContents();
  expect(names.toSorted()).toEqual(methods.toSorted());
  const reaches = (await page.locator(".compare .reading b").allTextContents()).map(parseFloat);
  expect(reaches).toEqual(reaches.toSorted((a, b) => b - a));
  await expect(page.locator(".compare math").first()).toBeVisible();

  const position = page.locator("#position");
  const sentence = page.locator("#sentence");
  for (const [index, name] of names.entries()) {
    await test.step(name, async () => {
      await page.locator(".compare").getByRole("button", { name, exact: true }).click();
      await expect(page.locator("#after b")).toHaveText(`${reaches[index]}%`);
      await lab.tab("Steps");
      await lab.button("First step").click();
      await expect(position).toHaveText(/^Step 1 of/);
      const first = await sentence.textContent();
      const count = Number((await position.textContent()).split(" ").at(-1));
      let highlightedLines = await page.locator(".pseudocode [aria-current]").count();
      for (let step = 2; step <= count; step++) {
        await page.keyboard.press(".");
        await expect(position).toHaveText(`Step ${step} of ${count}`);
        highlightedLines += await page.locator(".pseudocode [aria-current]").count();
      }
      expect(highlightedLines).toBeGreaterThan(0);
      await expect(page.locator("#graph")).toHaveAccessibleName(
        new RegExp(`and ${(await lab.plan()).length} added`),
      );
      for (let step = count; step > 1; step--) await page.keyboard.press(",");
      await expect(sentence).toHaveText(first);
      await lab.tab("Compare");
    });
  }

  await lab.set("alpha", 0.9);
  await expect(page.locator(".compare")).toBeHidden();
});

test("steps play by themselves, pause, and are scrubbed", async ({ lab, page }) => {
  await lab.improve("ball-packing");
  await lab.button("Play").click();
  await expect(page.locator("#position")).toHaveText(/^Step 2 of/);
  await lab.button("Pause").click();
  await page.getByRole("slider", { name: "Step" }).fill("5");
  await expect(page.locator("#position")).toHaveText(/^Step 6 of/);
  await expect(page.locator(".pseudocode math").first()).toBeVisible();
  await test.step("the search is one step, which opens", async () => {
    await lab.button("First step").click();
    await expect(page.locator("#sentence")).toContainText("A search of");
    await page.locator("#details").click();
    await lab.button("Next step").click();
    await expect(page.locator("#position")).toHaveText(/^Step 1\.2 of/);
    await lab.button("Close these steps").click();
    await lab.button("Next step").click();
    await expect(page.locator("#position")).toHaveText(/^Step 2 of/);
  });
  await expect(page.locator("#guarantee .bound math")).toBeVisible();
  await expect(page.locator(".steps .plot")).toHaveAccessibleName(/met/);
});

test("a restored plan gets its steps back, and is never replaced for them", async ({
  lab,
  page,
}) => {
  await lab.improve("ball-packing");
  const plan = await lab.plan();
  const steps = await page.locator("#position").textContent();
  await expect.poll(() => lab.autosaved()).toContain("ball-packing");
  await page.reload();
  await lab.button("Run again for the steps").click();
  await expect(page.locator("#position")).toHaveText(steps);
  expect(await lab.plan()).toEqual(plan);
  await expect(lab.button("Undo")).toBeDisabled();

  await lab.button(`Remove ${plan[0].join(" – ")}`).click();
  await page.reload();
  await lab.button("Run again for the steps").click();
  await expect(page.locator(".notice")).toContainText("chooses other edges");
  expect(await lab.plan()).toEqual(plan.slice(1));
});

test("the tally of worlds converges on the proximity", async ({ busyLab: lab, page }) => {
  await lab.load("chain.txt", pathFile(2));
  await lab.tab("Worlds");
  await lab.button("Flip the coins").click();
  await expect(page.locator("#verdict")).toHaveText(
    /^In this world (2 of 2 .* over 2 edges|[01] of 2 .* never gets)/,
  );
  await lab.button("Run 1,000").click();
  await expect(page.locator("#tally")).toContainText("of 1,001 worlds");
  expect(Math.abs(parseFloat(await page.locator("#tally b").textContent()) - 25)).toBeLessThan(5);
  await expect(page.locator(".drawer")).toContainText("25% exact");
  await test.step("the chart's line stands where its labels say", async () => {
    const bottom = async (locator) =>
      locator.evaluate((line) => line.getBoundingClientRect().bottom);
    const gridline = (label) =>
      bottom(page.locator(".gridline", { hasText: new RegExp(`^${label}`) }));
    const low = await gridline("20%");
    const high = await gridline("40%");
    const line = await bottom(page.locator(".limit"));
    expect(Math.abs(line - (0.75 * low + 0.25 * high))).toBeLessThan(2);
  });
  await lab.set("alpha", 0.9);
  await expect(page.locator("#tally")).toContainText("no worlds yet");
});

test("the curve rises to the plan, and the vertices sort", async ({ lab, page }) => {
  const after = await lab.reach("after");
  await lab.tab("Reach by budget");
  await expect(page.locator("#curve tbody tr")).toHaveCount(4);
  const reaches = (await page.locator("#curve b").allTextContents()).map(parseFloat);
  expect(reaches).toEqual(reaches.toSorted((a, b) => a - b));
  expect(reaches.at(-1) / 100).toBeCloseTo(after, 3);
  await lab.button("1 edge").click();
  expect(await lab.reach("after")).toBeCloseTo(reaches[1] / 100, 3);

  await lab.tab("Vertices");
  const names = page.locator("#vertices tbody th");
  await expect(names).toHaveCount(34);
  expect((await names.allTextContents()).slice(0, 2)).toEqual(["12", "17"]);
  await page.locator("#vertices").getByRole("button", { name: "Edges" }).dblclick();
  await expect(names.first()).toHaveText("34");
  await names.first().click();
  await expect(page.locator("#colouring")).toHaveText("Proximity to 34");
});

test("the table of vertices says where the message comes from", async ({ busyLab: lab, page }) => {
  await lab.load("line.txt", pathFile(2));
  await lab.set("alpha", 0.5);
  await lab.tab("Vertices");
  const expectOrigin = async (origin, middleProximity) => {
    await expect(page.getByText(`Each vertex's chance of a message from ${origin}.`)).toBeVisible();
    await expect(page.locator("#vertices tr", { hasText: "v1" })).toContainText(middleProximity);
  };
  await page.locator("#sources").selectOption("pick");
  await lab.find("v0");
  await expectOrigin("the source", "50% exact");
  await lab.find("v2");
  await expectOrigin("the source that is worst for it", "50% exact");
  await lab.settled();
  await page.getByLabel("Any one source will do").check();
  await expectOrigin("the sources", "75% exact");
});
