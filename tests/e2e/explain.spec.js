// A result that explains itself: why each edge, who gains, the report, and the picture's labels.

import { expect, test } from "./support/lab.js";

/** A path of three edges, in two teams, with a name that would be markup. */
const TEAMS = JSON.stringify({
  nodes: ["<img src=x>", "Bo", "Cy", "Di"].map((id, index) => ({
    id,
    team: index < 1 ? "out" : "in",
  })),
  links: [
    ["<img src=x>", "Bo"],
    ["Bo", "Cy"],
    ["Cy", "Di"],
  ].map(([source, target]) => ({ source, target })),
});

test("a plan is explained in the drawer, the inspector and the report", async ({ busyLab: lab, page }) => {
  await lab.load("teams.json", TEAMS);
  await lab.set("alpha", 0.6);
  await lab.set("budget", 1);
  await lab.improve();
  // The ends have 0.6³ in the path, and 1 − 0.4 · (1 − 0.6³) in the ring. Opposite vertices have 1
  // − 0.64².
  const worth =
    "<img src=x> and Di would be the worst pair, connected with chance 21.6% in place of 68.6%.";
  await expect(page.locator("#former-pair")).toHaveText("It was <img src=x> and Di, now at 68.6%");
  await expect(page.locator(".legend")).toContainText("worst pair before");
  await lab.tab("Why");
  await expect(page.locator("#worths")).toContainText(worth);
  await expect(page.locator("#bottlenecks tbody td:last-child")).toHaveText(["36%", "36%", "36%"]);
  await expect(page.locator(".legend")).toContainText("holds the reach down");
  await page.locator("#worths tr").click();
  await expect(page.locator("#worth")).toContainText(worth);
  await expect(page.locator("#colouring")).toContainText("from this edge");
  await lab.checkAccessible();

  await lab.button("Let go").click();
  await lab.tab("Who gains");
  await expect(page.locator("#colouring")).toContainText("Gain in proximity, from the plan");
  await expect(page.locator("#gains tbody th")).toHaveText(["Everyone", "in", "out"]);
  await expect(page.locator("#gains tbody tr").first().locator("td")).toHaveText([
    "4",
    "21.6% → 59%",
    "28.8% → 59%",
    "28.8% → 59%",
  ]);
  await lab.checkAccessible();

  await lab.button("Export").click();
  const picture = (await lab.download("SVG")).match(/<desc>(.*)<\/desc>/)[1];
  expect(picture).toContain("Edges work with probability 0.6. The reach is the chance that");
  const report = await page.context().newPage();
  await report.setContent(await lab.download("The report"));
  for (const text of [
    worth,
    "28.8% → 59%",
    "No plan of 1 edge does better",
    "reachlab improve teams.reachlab",
  ]) {
    await expect(report.locator("main")).toContainText(text);
  }
  await expect(report.locator("img, script, link")).toHaveCount(0);
  await report.close();

  await test.step("near 1, every figure is a failure", async () => {
    await page.keyboard.press("Escape");
    await lab.set("alpha", 0.9999);
    await lab.tab("Why");
    await expect(page.locator("#worths")).toContainText(
      "cut off with chance 3×10⁻⁴ in place of 3×10⁻⁸",
    );
    await page.locator("#worths tr").click();
    await expect(page.locator(".inspector .row")).toHaveText([
      /^Failure3×10⁻⁴/,
      /^With added edges3×10⁻⁸/,
    ]);
    await lab.tab("Worlds");
    await expect(page.locator(".drawer")).toContainText("Their failure3×10⁻⁸");
  });
});

test("a plan that does not help says so, and offers one that does", async ({ busyLab: lab, page }) => {
  await lab.load("star.txt", Array.from({ length: 9 }, (_, leaf) => `hub leaf${leaf}\n`).join(""));
  await lab.set("budget", 2);
  await lab.improve("bc-chord");
  await expect(page.locator("#no-gain")).toContainText(
    "does not raise the reach.9 vertices are about equally badly placed",
  );
  await lab.button("Take the plan of 4 edges").click();
  await expect(page.locator("#after b")).toHaveText("31.3%");
  await expect(page.locator("#no-gain")).toBeHidden();

  await test.step("the probability can be chosen by how far a message gets", async () => {
    await lab.button("50%").click();
    await expect(page.locator(".notice")).toContainText("about 50% of the vertices");
    // Of the 100 ordered pairs, 10 are one vertex, 18 are an edge apart and 72 are two.
    const alpha = Number(await page.locator("#alpha").inputValue());
    expect(Math.abs(10 + 18 * alpha + 72 * alpha ** 2 - 50)).toBeLessThan(1);
  });
});

test("names are written where there is room, and a card keeps off its vertex", async ({
  lab,
  page,
}) => {
  // Each canvas records the texts that are written on it, with their positions.
  await page.evaluate(() => {
    const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
    Object.assign(CanvasRenderingContext2D.prototype, {
      clearRect(...box) {
        this.canvas.written = {};
        clearRect.apply(this, box);
      },
      fillText(text, x, y) {
        this.canvas.written[text] = [x, y];
        fillText.call(this, text, x, y);
      },
    });
  });
  const written = () => page.locator("#graph").evaluate((canvas) => canvas["written"] ?? {});
  const names = async () => Object.keys(await written()).filter((text) => text.startsWith("Town"));
  // Half of the towns crowd together, which makes every vertex small.
  const crowded = (index) => ({ x: 500 + (index % 8) * 4, y: 300 + Math.floor(index / 8) * 4 });
  const spreadOut = (index) => ({ x: (index % 11) * 100, y: Math.floor(index / 11) * 140 });
  const place = (index) => (index < 55 ? crowded(index) : spreadOut(index - 55));
  const nodes = Array.from({ length: 110 }, (_, index) => ({
    id: `Town ${index}`,
    ...place(index),
  }));
  const links = nodes
    .slice(1)
    .map(({ id }, index) => ({ source: nodes[index].id, target: id, probability: 0.9 }));
  await lab.load("towns.json", JSON.stringify({ nodes, links }));
  await lab.set("budget", 7);
  await lab.improve("bc-chord");
  const worstPair = (await page.locator("#worst-pair button").textContent()).split(" and ");
  const important = [...(await lab.plan()).flat(), ...worstPair];
  await expect.poll(names).toEqual(expect.arrayContaining(important));
  expect((await names()).length).toBeGreaterThan(50);

  for (const name of ["Town 55", "Town 65"]) {
    await lab.find(name);
    await expect(page.locator(".inspector h3")).toContainText(name);
    const isClear = async () => {
      const card = await page.locator(".inspector").boundingBox();
      const canvas = await page.locator("#graph").boundingBox();
      const [x, y] = (await written())[name];
      const within = (at, start, length) => at > start && at < start + length;
      return (
        !within(canvas.x + x, card.x, card.width) || !within(canvas.y + y, card.y, card.height)
      );
    };
    await expect.poll(isClear).toBe(true);
  }
  await lab.button("Let go").click();
  await page.locator("#layout").selectOption("Hide the labels");
  await expect.poll(names).toEqual([]);
  await expect(page.locator("#layout")).toHaveValue("Coordinates");
  await page.locator("#layout").selectOption("Show the labels");
  await expect.poll(names).toEqual(expect.arrayContaining(important));
});
