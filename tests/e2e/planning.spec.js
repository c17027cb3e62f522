// Lengths, costs, candidates and the map, and proving a plan.

import { expect, paintedShare, pathFile, test } from "./support/lab.js";

const LINE = "source,target,km\nOslo,Bergen,400\nBergen,Trondheim,600\nTrondheim,Narvik,900\n";

async function exported(lab, name) {
  await lab.button("Export").click();
  const text = await lab.download(name);
  await lab.page.keyboard.press("Escape");
  return text;
}

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("a backbone is planned in kilometres, on a map that is kept", async ({
    lab,
    page,
    host,
  }) => {
    const hasMap = () => page.evaluate(async () => Boolean(await caches.match("map/world.bin")));
    await expect(page.locator("#faults, #spend, #max-length, #length-column")).toHaveCount(0);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    expect(await hasMap()).toBe(false);

    await lab.example("RENATER, in kilometres");
    await expect(page.locator("#task")).toContainText("add up to 350 km");
    await expect(page.locator("#budget")).toHaveValue("any");
    await expect(page.locator(".availability").first()).toContainText("9.7 hours a year");
    await expect(page.locator("#spent")).toHaveText(/^In all: 3[0-4]\d km of 350 km$/);
    await expect(page.locator("#plan li", { hasText: "Corte" })).toContainText("218 km");
    await expect.poll(() => paintedShare(page)).toBeGreaterThan(0.3);
    await lab.checkAccessible();
    expect(await exported(lab, "SVG")).toContain("evenodd");
    expect(await exported(lab, "The plan")).toMatch(
      /^source,target,probability,order,km,cost,spent\n/,
    );

    await lab.set("spend", 250);
    await expect(page.locator("#spent")).toContainText("over the budget");
    await lab.improve();
    await expect(page.locator("#spent")).toHaveText("In all: 218 km of 250 km");
    await page.locator("#layout").selectOption("Forces");
    await expect.poll(() => paintedShare(page)).toBeLessThan(0.1);

    expect(await hasMap()).toBe(true);
    host.close();
    await page.goto("about:blank");
    await lab.open("#puzzle=cable");
    await expect.poll(() => paintedShare(page)).toBeGreaterThan(0.3);
    for (const name of ["MT", "GR"]) await lab.find(name);
    await expect(page.locator(".notice")).toContainText("more than you have left");
    for (const name of ["ME", "RS"]) await lab.find(name);
    await lab.button("Score my plan").click();
    await expect(page.locator(".verdict")).toContainText("100%");
  });
});

test("a bad length is mended, and candidates bring their costs", async ({ busyLab: lab, page }) => {
  await lab.load("line.csv", LINE.replace("600", "far"));
  await page.locator("#faults").selectOption("Long-haul fibre");
  await expect(page.locator(".figure .fault")).toContainText(
    'Bergen–Trondheim is not a plain number: "far"',
  );
  await lab.set("mended-length", 600);
  await expect(page.locator("#import-report")).not.toContainText("probability 0.5");
  // About 1.9 times 2 faults of 12 hours.
  await expect(page.locator(".availability")).toContainText("1.9 days a year");

  await page.getByText("More settings").click();
  const table =
    "source,target,km,cost\nOslo,Narvik,1400,90\nOslo,Trondhiem,500,20\nBergen,Narvik,1200,50\n";
  await page
    .locator("#candidates-picker")
    .setInputFiles({ name: "offers.csv", mimeType: "text/csv", buffer: Buffer.from(table) });
  await expect(page.locator("#unknown-names")).toContainText(
    /line 3: .*"Trondhiem"; did you mean "Trondheim"\?/,
  );
  await lab.button("Go on without 1 pair").click();
  await expect(page.getByLabel("Add only the listed pairs")).toBeChecked();
  await expect(page.locator(".legend")).toContainText("listed pair");
  await lab.set("spend", 60);
  await lab.improve();
  await expect(page.locator("#plan .price")).toHaveText("1,200 km, costs 50");

  await lab.set("target", 0.9999);
  await lab.button("Go").click();
  await expect(page.locator("#spend")).toHaveValue("90");
  await lab.tab("Reach by budget");
  await expect(page.locator("#curve tbody tr").last()).toContainText("1 edge for 90");
  await lab.tab("Compare");
  await expect(page.locator(".compare .cost")).toHaveCount(3);

  await lab.set("max-length", 1300);
  await expect(page.locator("#plan li")).toHaveCount(0);
  await page.locator("#sources").selectOption("pick");
  for (const name of ["Oslo", "Bergen"]) await lab.find(name);
  // The figures above the box move it as they arrive.
  await lab.settled();
  await page.getByLabel("Any one source will do").check();
  await expect(page.locator("#worst-pair")).toContainText("the sources and Narvik");
});

test("Prove it finds the optimum, and leaves the method as it was", async ({ busyLab: lab, page }) => {
  await lab.load("road.txt", pathFile(11));
  await lab.set("budget", 2);
  await lab.improve("bc-chord");
  const found = await lab.reach("after");
  await lab.button("Prove it").click();
  await expect(page.locator("#ceiling summary")).toHaveText(
    "Optimal: no plan of 2 edges does better",
  );
  expect(await lab.reach("after")).toBeGreaterThan(found);
  await expect(page.locator("#method")).toHaveValue("bc-chord");
  await expect(lab.button("Prove it")).toHaveCount(0);

  await lab.set("alpha", 0.99999);
  expect(await page.locator("#alpha").evaluate((box) => box.scrollWidth <= box.clientWidth)).toBe(
    true,
  );
});

test("a plan that meets the ceiling is optimal without a run", async ({ lab, page }) => {
  // One edge helps two of the five leaves at most, so some two leaves always stay at a quarter.
  await lab.load("star.txt", "hub a\nhub b\nhub c\nhub d\nhub e\n");
  await lab.set("alpha", 0.5);
  await lab.set("budget", 1);
  await lab.improve("bc-chord");
  const ceiling = page.locator("#ceiling summary");
  await expect(ceiling).toHaveText("Optimal: no plan of 1 edge does better");
  await lab.button("Share").click();
  const link = await lab.link();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(ceiling).toHaveText("Optimal: no plan of 1 edge does better");
  await expect(lab.button("Prove it")).toHaveCount(0);

  await lab.set("budget", 3);
  await expect(ceiling).toContainText("Ceiling: no plan of 3 edges beats");
  await expect(lab.button("Prove it")).toBeVisible();
  await lab.set("budget", 1);
  await expect(ceiling).toContainText("Optimal");
  await page.getByText("More settings").click();
  await page.locator("#numbers").selectOption("Sampled only");
  await lab.settled();
  await expect(ceiling).toContainText("Ceiling: no plan of 1 edge beats");
});

test("a proof that is stopped keeps its plan and the ceiling that it has proved", async ({
  lab,
  page,
}) => {
  // A search lowers the ceiling only late, so each one that it reports is put at 75% on its way to
  // the page.
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        this.addEventListener("message", ({ data }) => {
          const progress = data.Progress?.[1];
          if (typeof progress?.ln_ceiling === "number") progress.ln_ceiling = Math.log(0.7499);
        });
      }
    };
  });
  await page.reload();
  await lab.example("GÉANT, Europe");
  const found = await lab.reach("after");
  const ceiling = page.locator("#ceiling summary");
  const reported = /beats 75(\.0)?%/;
  await expect(ceiling).toContainText("4 edges beats");
  await expect(ceiling).not.toContainText(reported);
  const figures = () => page.locator("#after, #worst-pair").allTextContents();
  const known = await figures();
  await lab.button("Prove it").click();
  await expect(ceiling).toContainText(reported);
  // Read at once, while the proof is still going.
  expect(await figures()).toEqual(known);
  await lab.button("Stop").click();
  expect(await lab.reach("after")).toBeGreaterThanOrEqual(found);
  await expect(ceiling).toContainText(reported);
  await lab.set("budget", 5);
  await expect(ceiling).toContainText(/5 edges beats [89]/);
});
