// Keyboard alone, a phone, presenter mode, and axe in both themes.

import { PHONE } from "./support/browser.js";
import { expect, pathFile, test } from "./support/lab.js";

const TABS = ["Steps", "Why", "Who gains", "Worlds", "Compare", "Reach by budget", "Vertices"];

for (const colorScheme of ["light", "dark"]) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme, reducedMotion: "reduce" });

    // The dark theme differs only in its colours, so its check is left to a release.
    const tag = colorScheme === "dark" ? ["@slow"] : [];
    test("axe finds nothing on any screen", { tag }, async ({ lab, page }) => {
      await lab.checkAccessible();
      await lab.example("Florentine families");
      await lab.improve("ball-packing");
      await page.getByText("More settings").click();
      await lab.button("Next step").click();
      await lab.find("Medici");
      await lab.checkAccessible();
      await lab.find("Pazzi");
      for (const [tab, content] of [
        ["Worlds", "#tally"],
        ["Compare", "text=Choose a method"],
        ["Reach by budget", "#curve"],
        ["Vertices", "#vertices"],
      ]) {
        await lab.tab(tab);
        await page.locator(content).waitFor();
        await lab.checkAccessible();
      }
      for (const opener of ["Help and shortcuts", "Examples"]) {
        await page.keyboard.press("Escape");
        await lab.button(opener).click();
        await lab.checkAccessible();
      }
      await lab.button("Adjust: Grid").click();
      await lab.checkAccessible();
    });
  });
}

test("the keyboard alone draws a graph and solves it", async ({ lab, page }) => {
  const press = async (...keys) => {
    for (const key of keys) {
      await page.keyboard.press(key);
      await lab.drawn();
    }
  };
  const tabTo = async (target) => {
    const isFocused = () => target.evaluate((element) => element === document.activeElement);
    for (let presses = 0; !(await isFocused()); presses++) {
      expect(presses).toBeLessThan(80);
      await page.keyboard.press("Tab");
    }
  };
  await press("?");
  await expect(page.getByRole("dialog", { name: "Help" })).toContainText("Presenter mode");
  await press("Escape");
  await tabTo(lab.button("Examples"));
  await press("Enter");
  await tabTo(lab.button("Blank sheet"));
  await press("Enter");
  await expect(lab.button("Examples")).toBeFocused();
  await press("g", "n", "Enter", "n", "Enter", "Enter", "n", "Enter");
  await expect(page.locator("#size")).toHaveText("3 vertices · 2 edges");
  await press("PageUp");
  await expect(page.locator("#announcement")).toContainText("2, 2 edges");
  await press("i");
  expect(await lab.reach("after")).toBe(0.625);
  await expect(page.locator("#announcement")).toContainText("from 25% to 62.5%");
  await press(".");
  await expect(page.locator("#position")).toHaveText(/^Step 1 of/);
  await press("Delete");
  await expect(page.locator("#size")).toHaveText("2 vertices · 0 edges");
  await press("Control+z");
  await expect(page.locator("#size")).toHaveText("3 vertices · 2 edges");

  const fontSize = () => page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize));
  const before = await fontSize();
  await press("p", "t");
  expect(await fontSize()).toBeGreaterThan(1.2 * before);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test.describe("a phone", () => {
  test.use(PHONE);

  test("works by touch at 360 px", async ({ lab, page, context }) => {
    const expectNoOverflow = async () =>
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await expectNoOverflow();
    await lab.checkAccessible();
    await lab.button("Examples").tap();
    await lab.button("Blank sheet").tap();
    const graph = page.locator("#graph");
    const [a, b, c] = [80, 180, 280].map((x) => ({ x, y: x === 180 ? 120 : 200 }));
    for (const position of [a, b, c, a, b, b, c]) await graph.tap({ position });
    await lab.button("Improve").tap();
    expect(await lab.reach("after")).toBe(0.625);

    await test.step("a pinch zooms about its middle", async () => {
      await lab.button("Explore").tap();
      await graph.scrollIntoViewIfNeeded();
      const box = await graph.boundingBox();
      const session = await context.newCDPSession(page);
      const fingers = (gap) =>
        [-gap, gap].map((dx, id) => ({ id, x: box.x + 180 + dx, y: box.y + 200 }));
      await session.send("Input.dispatchTouchEvent", {
        type: "touchStart",
        touchPoints: fingers(60),
      });
      for (const gap of [50, 40, 30]) {
        await session.send("Input.dispatchTouchEvent", {
          type: "touchMove",
          touchPoints: fingers(gap),
        });
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      await graph.tap({ position: { x: 230, y: 200 } });
      await expect(page.locator(".inspector h3")).toHaveText("3");
    });

    for (const name of TABS) {
      await page.getByRole("tab", { name }).tap();
      await expect(page.getByRole("tabpanel", { name })).toBeVisible();
      await expectNoOverflow();
    }
  });

  test("shows all of Compare, and clips no symbol on the graph", async ({ busyLab: lab, page }) => {
    await lab.load("chain.txt", pathFile(9));
    await lab.tab("Compare");
    await expect(page.locator("#compared")).toContainText("Choose a method");
    expect(await page.locator(".drawer").evaluate((drawer) => drawer.scrollWidth)).toBe(360);

    await page.goto(`${lab.url}#lesson=worlds`);
    await lab.button("Just show me").tap();
    await expect(page.locator(".legend")).toContainText("source");
    await lab.settled();
    await lab.drawn();
    // The outermost columns of pixels must be blank, and one a little further in must not.
    const isColumnPainted = await page.locator("#graph").evaluate((canvas) => {
      const { data, width } = canvas
        .getContext("2d")
        .getImageData(0, 0, canvas.width, canvas.height);
      const columnOf = (byteIndex) => Math.floor(byteIndex / 4) % width;
      const isPainted = (x) => data.some((value, index) => value && columnOf(index) === x);
      return [0, 40, width - 1].map(isPainted);
    });
    expect(isColumnPainted).toEqual([false, true, false]);
  });
});
