// The lessons in a real room: on three projectors with a clicker, and on a phone by touch.

import { PHONE } from "./support/browser.js";
import { expect, test } from "./support/lab.js";

const PROJECTORS = [
  { width: 1280, height: 720 },
  { width: 1366, height: 768 },
  { width: 1024, height: 768 },
];

/** Every screen that a link has ever named, in order. */
const SCREENS = Object.entries({
  worlds: [
    "A coin for every edge",
    "A second way round",
    "Routes that share edges",
    "Too many worlds to list",
  ],
  reach: [
    "The worst pair",
    "Who is talking?",
    "From chances to distances",
    "An edge bends the whole space",
  ],
  nearness: ["Three offers", "The ball-growing lemma", "Only so many ends", "The splitting lemma"],
  balls: [
    "Cover it with balls",
    "Every other centre",
    "To the letter",
    "What the promise is worth",
  ],
  stars: [
    "Returns that grow",
    "Greedy goes wrong",
    "All from one hub",
    "What a star gives up",
    "Star greedy",
  ],
  witnesses: ["One edge is enough", "Hit every set", "Witnesses that work together", "The bill"],
  hardness: [
    "Sets become a graph",
    "Nearly is not enough",
    "Stretch the paths",
    "Everyone a source",
  ],
  backbone: ["Hours in the dark", "Long is not strong", "What the kilometres buy"],
}).flatMap(([lesson, titles]) =>
  titles.map((title, index) => ({ link: `#lesson=${lesson}.${index + 1}`, title })),
);

/**
 * What is wrong with the layout. The graph must have at least `share` of the screen, and the
 * elements that the selectors in `parts` match must be in view and must not overlap.
 */
function layoutFaults(page, share, parts) {
  return page.evaluate(
    ([share, parts]) => {
      const found = [];
      const graph = document.querySelector("#graph").getBoundingClientRect();
      const graphShare = (graph.width * graph.height) / (innerWidth * innerHeight);
      if (graphShare < share) found.push(`the graph has ${graphShare.toFixed(2)} of the screen`);
      if (document.documentElement.scrollWidth > innerWidth)
        found.push("the page scrolls sideways");
      const boxes = ["#graph", ...parts].flatMap((part) => {
        const shown = [...document.querySelectorAll(part)].filter((element) =>
          element.checkVisibility(),
        );
        if (!shown.length && !part.startsWith(".dock")) found.push(`${part} is missing`);
        return shown.map((element) => ({ part, element, box: element.getBoundingClientRect() }));
      });
      for (const [index, { part, element, box }] of boxes.entries()) {
        const isOnTop = (y) =>
          element.contains(document.elementFromPoint(box.left + box.width / 2, y));
        const isInside =
          box.top > -1 &&
          box.left > -1 &&
          box.bottom < innerHeight + 1 &&
          box.right < innerWidth + 1;
        const isCovered = part !== "#graph" && ![box.top + 2, box.bottom - 2].every(isOnTop);
        if (!isInside || isCovered) found.push(`${part} is out of view`);
        for (const { part: other, box: otherBox } of boxes.slice(0, index)) {
          const overlapWidth =
            Math.min(box.right, otherBox.right) - Math.max(box.left, otherBox.left);
          const overlapHeight =
            Math.min(box.bottom, otherBox.bottom) - Math.max(box.top, otherBox.top);
          if (overlapWidth > 1 && overlapHeight > 1) found.push(`${part} overlaps ${other}`);
        }
      }
      return found;
    },
    [share, parts],
  );
}

async function expectLayout(page, where, share, parts) {
  await expect
    .poll(() => layoutFaults(page, share, parts), {
      message: where,
      timeout: 5000,
      intervals: [30],
    })
    .toEqual([]);
}

async function expectScreen(page, { link, title }) {
  await expect(page.locator('.lesson[data-busy="false"]:not(.revealed) #screen-title')).toHaveText(
    title,
  );
  expect(page.url()).toContain(link);
  const givens = link.includes("backbone")
    ? /^2 faults .* 12 hours .*(k = \d|350 km)/
    : /α = 0\.\d.* k = \d|α = 0\.\d.*\(k = 0\)/;
  await expect(page.locator("#givens")).toHaveText(givens);
}

const continueButton = (screen) =>
  screen === SCREENS.at(-1) ? "#previous-screen" : "#next-screen";

test.use({ reducedMotion: "reduce" });

test("a clicker goes through every screen, and each is a slide on three projectors", { tag: "@slow" }, async ({
  lab,
  page,
}) => {
  test.slow();
  await page.goto(lab.url + SCREENS[0].link);
  await page.keyboard.press("p");
  const expectOnEachProjector = async (where, parts) => {
    for (const size of PROJECTORS) {
      await page.setViewportSize(size);
      await expectLayout(page, `${where} at ${size.width}`, 1 / 3, [
        "#screen-title",
        "#givens",
        "#question",
        ...parts,
      ]);
    }
  };
  for (const screen of SCREENS) {
    await expectScreen(page, screen);
    const controls = [
      continueButton(screen),
      ".dock :is(button:enabled, input, #caption, #sentence)",
    ];
    await expectOnEachProjector(screen.link, [".setup .prose p", ".choices button", ...controls]);
    await page.keyboard.press("PageDown");
    await expect(page.locator("#outcome")).toContainText("The answer");
    // The first step has the longest sentence.
    await page.keyboard.press(".");
    await expectOnEachProjector(`${screen.link}, answered`, [
      "#outcome",
      "#reveal tr",
      "#reveal .prose p",
      ...controls,
    ]);
    await page.keyboard.press("PageDown");
  }
  await page.goto(`${lab.url}#lesson=reach`);
  await expectScreen(page, SCREENS[4]);
  await page.locator("#graph").click({ position: { x: 5, y: 5 } });
  await page.keyboard.press("PageUp");
  await expectScreen(page, SCREENS[3]);
});

test("in presenter mode no tab pushes the graph out", async ({ lab, page }) => {
  await lab.improve("ball-packing");
  await page.keyboard.press("p");
  for (const [tab, parts] of [
    ["Steps", ["#sentence", "#next-step", "#details", ".pseudocode li"]],
    ["Vertices", []],
  ]) {
    await lab.tab(tab);
    if (tab === "Steps") await page.keyboard.press("PageDown");
    for (const size of PROJECTORS) {
      await page.setViewportSize(size);
      await expectLayout(page, `${tab} at ${size.width}`, 1 / 3, ['[role="tab"]', ...parts]);
    }
  }
});

test("Back and Forward go through the screens, and back to the work before", async ({
  lab,
  page,
}) => {
  await lab.button("Lessons").click();
  await page.locator(".card").first().click();
  await expectScreen(page, SCREENS[0]);
  await lab.button("Next").click();
  await expectScreen(page, SCREENS[1]);
  await lab.button("Leave the lesson").click();
  await expect(lab.button("Improve")).toBeVisible();
  for (const screen of [SCREENS[1], SCREENS[0]]) {
    await page.goBack();
    await expectScreen(page, screen);
  }
  await page.goBack();
  await expect(lab.title).toContainText("arate");
  expect(await lab.plan()).toHaveLength(3);
  for (const screen of [SCREENS[0], SCREENS[1]]) {
    await page.goForward();
    await expectScreen(page, screen);
  }
  await page.goForward();
  await expect(lab.button("Improve")).toBeVisible();
  await expect(lab.title).toContainText("arate");

  await page.goto(`${lab.url}#lesson=worlds.4`);
  await expectScreen(page, SCREENS[3]);
  await lab.button("Back").click();
  await expectScreen(page, SCREENS[2]);
  await lab.button("Next").click();
  await lab.button("To the sandbox").click();
  await page.goBack();
  await expectScreen(page, SCREENS[3]);
  await page.goForward();
  await expect(lab.button("Improve")).toBeVisible();
  expect(await lab.plan()).toEqual([]);
});

test("a ball grows, a route is picked, and an edge is tapped as the prediction", async ({
  lab,
  page,
}) => {
  await page.goto(`${lab.url}#lesson=nearness.2`);
  await page.getByRole("slider", { name: "Grow the ball" }).fill("4");
  await expect(page.locator("#caption")).toContainText("21 vertices, and now touches");
  await page.goto(`${lab.url}#lesson=worlds.3`);
  await page
    .getByRole("group", { name: "Pick a route" })
    .getByRole("button", { name: "12" })
    .click();
  await expect(page.locator("#caption")).toContainText("has 8 edges");

  await page.goto(`${lab.url}#lesson=stars.5`);
  await expect(page.locator(".legend")).toContainText("edge on offer");
  await lab.settled();
  // Only the longest of the edges on offer comes near the middle of the ring.
  const { width, height } = await page.locator("#graph").boundingBox();
  for (let y = -120; y <= 120 && !(await page.locator("#outcome").count()); y += 15) {
    await page.locator("#graph").click({ position: { x: width / 2 - 40, y: height / 2 - 20 + y } });
  }
  await expect(page.locator("#outcome")).toContainText("Right.");
});

test.describe("a phone", () => {
  test.use(PHONE);

  test("has the graph, the question, the verdict and Next in view on every screen", { tag: "@slow" }, async ({
    lab,
    page,
  }) => {
    test.slow();
    await page.goto(lab.url + SCREENS[0].link);
    for (const screen of SCREENS) {
      await expectScreen(page, screen);
      const always = ["#givens", continueButton(screen)];
      await expectLayout(page, screen.link, 1 / 4, ["#screen-title", ...always]);
      await lab.button("Question ↓").tap();
      await expectLayout(page, `${screen.link}, asked`, 1 / 4, [
        "#question",
        ".choices button",
        ...always,
      ]);
      await page.locator(".choices button").first().tap();
      await expectLayout(page, `${screen.link}, answered`, 1 / 4, [
        "#outcome",
        "#reveal tr",
        ...always,
      ]);
      if (screen !== SCREENS.at(-1)) await page.locator("#next-screen").tap();
    }
  });

  test("scrolls a lesson with one finger on the graph, which stays put", async ({
    lab,
    page,
    context,
  }) => {
    await page.goto(`${lab.url}#lesson=balls.1`);
    await expectScreen(page, SCREENS[12]);
    await lab.settled();
    const picture = () => page.locator("#graph").evaluate((canvas) => canvas.toDataURL());
    await expectLayout(page, "before", 1 / 4, ["#screen-title"]);
    await lab.drawn();
    const before = await picture();
    const top = await page.evaluate(() => scrollY);
    const session = await context.newCDPSession(page);
    const touch = (type, touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", [{ x: 60, y: 230 }]);
    for (const y of [200, 150, 80]) await touch("touchMove", [{ x: 60, y }]);
    await touch("touchEnd", []);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(top + 80);
    await expectLayout(page, "after", 1 / 4, ["#next-screen"]);
    expect((await picture()) === before).toBe(true);
  });
});
