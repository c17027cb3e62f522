// Drawing, settings, pins, and undo.

import { expect, pathFile, test } from "./support/lab.js";

const A = { x: 450, y: 200 };
const B = { x: 750, y: 200 };
const C = { x: 600, y: 450 };

test("a graph is drawn, edited, undone and redone", async ({ lab, page }) => {
  const graph = page.locator("#graph");
  const size = page.locator("#size");
  const tap = async (...spots) => {
    for (const position of spots) {
      await graph.click({ position });
      await lab.drawn();
    }
  };
  const drag = (sourcePosition, targetPosition) =>
    graph.dragTo(graph, { sourcePosition, targetPosition });
  await lab.button("Examples").click();
  await lab.button("Blank sheet").click();
  await tap(A, B, C, A, B);
  await drag(B, C);
  await expect(size).toHaveText("3 vertices · 2 edges");
  expect(await lab.reach("before")).toBe(0.25);
  await tap(A, C);
  expect(await lab.reach("before")).toBe(0.625);

  await test.step("one edge gets its own probability", async () => {
    await lab.button("Explore").click();
    await tap({ x: 600, y: 200 });
    await lab.set("edge-probability", "1");
    expect(await lab.reach("before")).toBe(0.75);
    await expect(page.locator(".inspector")).toContainText("Proximity100% exact");
    await lab.button("Let go").click();
  });

  await test.step("hovering colours by proximity, and a vertex can be dragged and renamed", async () => {
    const moved = { x: 850, y: 450 };
    await drag(C, moved);
    await graph.hover({ position: moved });
    await expect(page.locator("#colouring")).toHaveText("Proximity to 3");
    await tap(moved);
    await lab.set("vertex-name", "<b>far</b>");
    await expect(page.locator(".inspector h3")).toHaveText("<b>far</b>");
  });

  await lab.button("Erase").click();
  await tap(A);
  await expect(size).toHaveText("2 vertices · 1 edge");
  expect(await lab.reach("before")).toBe(0.5);
  await lab.button("Undo").click();
  expect(await lab.reach("before")).toBe(0.75);
  await lab.button("Redo").click();
  await expect(size).toHaveText("2 vertices · 1 edge");

  await test.step("undo goes all the way back to the solved example", async () => {
    while (await lab.button("Undo").isEnabled()) await lab.button("Undo").click();
    await expect(size).toHaveText("34 vertices · 78 edges");
    expect(await lab.plan()).toHaveLength(3);
    await expect(lab.button("Play")).toBeEnabled();
  });
});

test("numbers follow the settings, and bad values are refused", async ({ lab, page }) => {
  const stale = await page.locator("#alpha").evaluate(async (input) => {
    input.value = "0.6";
    input.dispatchEvent(new Event("change"));
    // Every queued reaction runs, but no worker's message can be read yet.
    for (let turn = 0; turn < 200; turn++) await Promise.resolve();
    return [...document.querySelectorAll(".headline small")].map((detail) => detail.textContent);
  });
  expect(stale).toEqual(["updating…", "updating…"]);
  expect(await lab.reach("before")).toBeGreaterThan(0.4);
  await expect(page.locator("#outdated")).toBeVisible();

  for (const [id, value, complaint] of [
    ["alpha", "1.5", "not a probability"],
    ["budget", "-2", "not a whole number"],
  ]) {
    await lab.set(id, value);
    await expect(page.getByRole("alert").filter({ hasText: complaint })).toBeVisible();
  }
  expect(await lab.plan()).toHaveLength(3);
  await lab.set("budget", 2);
  expect(await lab.plan()).toHaveLength(2);
});

test("sources, pinned edges, a target and a new seed", async ({ busyLab: lab, page }) => {
  await lab.load("chain.txt", pathFile(6));
  await page.locator("#sources").selectOption("pick");
  await lab.find("v3");
  expect(await lab.reach("before")).toBe(0.125);
  await page.locator("#sources").selectOption("all");

  await lab.set("budget", 2);
  await lab.button("Pin").click();
  await lab.find("v1");
  await lab.find("v3");
  await lab.improve();
  expect(await lab.plan()).toEqual([["v1", "v3"], expect.anything()]);
  await lab.button("Remove v1 – v3").click();

  await page.getByText("More settings").click();
  await lab.set("target", 0.6);
  await lab.button("Go").click();
  expect(await lab.reach("after")).toBeGreaterThanOrEqual(0.6);
  const needed = (await lab.plan()).length;
  await expect(page.locator("#budget")).toHaveValue(String(needed));
  await lab.set("budget", needed - 1);
  await lab.improve();
  expect(await lab.reach("after")).toBeLessThan(0.6);

  await lab.button("New seed").click();
  await expect(page.locator("#seed")).not.toHaveValue("0");
});

test("examples, their forms, and the three layouts", async ({ lab, page }) => {
  await lab.button("Examples").click();
  await expect(page.locator(".card svg")).toHaveCount(await page.locator(".card").count());
  await lab.button("Adjust: Cycle").click();
  await page.getByRole("spinbutton").fill("1");
  await expect(page.getByRole("dialog").getByRole("button", { name: "Open" })).toBeDisabled();
  await page.getByRole("spinbutton").fill("9");
  await page.getByRole("dialog").getByRole("button", { name: "Open" }).click();
  await expect(page.locator("#size")).toHaveText("9 vertices · 9 edges");

  await lab.example("RENATER, France");
  await expect(page.locator(".about")).toContainText("Topology Zoo");
  await expect(page.locator("#layout")).toHaveValue("Coordinates");
  const drawings = new Set();
  const recordDrawing = async () => {
    await lab.settled();
    await lab.drawn();
    const lowerCanvas = page.locator(".sheet canvas").first();
    drawings.add(await lowerCanvas.evaluate((canvas) => canvas.toDataURL()));
  };
  await recordDrawing();
  for (const layout of ["Forces", "Implied metric"]) {
    await page.locator("#layout").selectOption(layout);
    await recordDrawing();
  }
  // In the metric, the plan moves the vertices.
  await lab.button("Before").click();
  await recordDrawing();
  expect(drawings.size).toBe(4);
});

test("a notice covers no control, and goes with its document", async ({ busyLab: lab, page }) => {
  await lab.load("chain.txt", pathFile(3));
  await lab.button("Pin").click();
  for (const name of ["v0", "v1"]) await lab.find(name);
  const notice = await page.locator(".notice", { hasText: "joined already" }).boundingBox();
  const bar = await page.locator(".bar").boundingBox();
  const foot = await page.locator(".foot").boundingBox();
  expect(notice.y).toBeGreaterThan(bar.y + bar.height);
  expect(notice.y + notice.height).toBeLessThan(foot.y);
  await lab.drop("other.txt", pathFile(2));
  await expect(lab.title).toHaveText("other");
  expect(await page.locator(".notice").count()).toBe(0);
});
