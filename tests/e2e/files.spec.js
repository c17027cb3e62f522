// Opening, saving, sharing and exporting, and never losing work on the way.

import { Lab, downloaded, expect, pathFile, test } from "./support/lab.js";

const EDGES = "Via;From;To;Load\nx;<img src=x>;b;80\ny;b;c;20\nz;c;d;50\nz;d;c;50\n";

const report = (lab) => lab.page.locator("#import-report");
const downloadOf = (lab, name) => downloaded(lab.page, () => lab.button(name).click());

async function shareLink(lab) {
  await lab.button("Share").click();
  const link = await lab.link();
  expect(await lab.page.getByLabel("HTML to embed").inputValue()).toContain(
    `src="${link}&amp;embed"`,
  );
  await lab.page.keyboard.press("Escape");
  return link;
}

test("an import is reported, and can be read another way", async ({ busyLab: lab, page }) => {
  await lab.load("roads.csv", EDGES);
  await expect(report(lab)).toContainText("CSV: 4 vertices, 3 edges, 1 component");
  await expect(report(lab)).toContainText("Merged 1 repeated edge (line 5)");

  await lab.button("Change how it is read").click();
  const result = page.locator("#import-result");
  await page.locator("#import-mapping").selectOption("probability");
  await expect(result).toContainText('line 2: the edge <img src=x> – b has "80"');
  await expect(lab.button("Open this way")).toBeDisabled();
  await page.locator("#import-mapping").selectOption("percent");
  await page.getByLabel("Count repeats as independent links").check();
  await expect(result).toContainText("50%, 2 tries");
  await lab.checkAccessible();
  await lab.button("Open this way").click();
  await expect.poll(() => lab.reach("before")).toBeCloseTo(0.8 * 0.2 * 0.75, 3);

  await lab.drop("places.csv", "Id,Label\nb,Bonn\nc,Cork\nd,Delft\ne,Essen\n");
  await expect(page.locator("#size")).toHaveText("5 vertices · 3 edges");
  await expect(report(lab)).toContainText("in percent");

  await page
    .locator("#candidates-picker")
    .setInputFiles({
      name: "pairs.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("Bonn,Essen,0.9\n"),
    });
  await expect(page.locator("#candidates")).toHaveText("1 pair listed");

  await lab.drop("bad.csv", "source,target,probability\na,b,0.5\nb,c,7\n");
  await expect(page.getByRole("alert").filter({ hasText: "bad.csv, line 3" })).toBeVisible();
  await expect(lab.title).toHaveText("roads");

  await lab.button("Open").click();
  await page.locator("#pasted").fill("a -> b\nb -> c");
  await lab.checkAccessible();
  await lab.button("Open the text").click();
  await expect(page.locator("#size")).toHaveText("3 vertices · 2 edges");
});

test("what is exported opens again", async ({ busyLab: lab, page }) => {
  await lab.load("line.txt", pathFile(7));
  await lab.improve();
  const plan = await lab.plan();
  const saved = await downloadOf(lab, "Save");
  expect(saved.name).toBe("line.reachlab");

  await lab.button("Export").click();
  await lab.checkAccessible();
  const png = (await downloadOf(lab, "PNG")).bytes;
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 1920]);
  expect(await lab.download("SVG")).toContain("with 3 added edges");
  expect(await lab.download("The plan")).toContain(`${plan[0].join(",")},0.5,1`);
  expect(await lab.download("The vertices")).toMatch(
    /^id,label,.*,after_log10,.*,after_failure_high\nv0,/,
  );
  const graph = await downloadOf(lab, "GraphML");

  await lab.drop(graph.name, graph.bytes);
  await expect(page.locator("#size")).toHaveText("8 vertices · 10 edges");
  await lab.drop(saved.name, saved.bytes);
  await expect.poll(() => lab.plan()).toEqual(plan);
  await lab.drop("later.reachlab", '{"reachlab": 99}');
  await expect(report(lab)).toContainText("newer version of Reachlab");
});

test("work survives a reload, and a link replaces none of it", async ({
  lab,
  page,
  browser,
  host,
}) => {
  const link = await shareLink(lab);
  const plan = await lab.plan();
  const visitor = new Lab(await browser.newPage(), link);
  const fetched = [];
  visitor.page.on("request", (request) => fetched.push(request.url()));
  await visitor.open();
  expect(await visitor.plan()).toEqual(plan);
  // A link needs none of the file readers.
  expect(fetched.filter((url) => url.includes("reader"))).toEqual([]);
  expect(fetched.filter((url) => url.includes("worker_bg"))).not.toEqual([]);
  await visitor.page.close();

  await lab.load("mine.txt", pathFile(4));
  await lab.set("budget", 7);
  await page.reload();
  await expect(lab.title).toHaveText("mine");
  await expect(page.locator("#budget")).toHaveValue("7");

  await page.goto("about:blank");
  await page.goto(link);
  await expect.poll(() => lab.plan()).toEqual(plan);
  await expect(page).toHaveURL(host.url);
  await lab.button("Undo").click();
  await expect(lab.title).toHaveText("mine");
  await lab.button("Redo").click();
  await lab.button("Open").click();
  await page.locator("#recent .quiet", { hasText: "mine" }).click();
  await expect(page.locator("#budget")).toHaveValue("7");

  await page.goto(link.slice(0, -40));
  await expect(report(lab)).toContainText("cut short");
  await expect(lab.title).toHaveText("mine");
});

test("the chosen layout survives a reload and a link", async ({ lab, page, browser }) => {
  await lab.example("RENATER, France");
  for (const layout of ["Forces", "Implied metric"]) {
    await page.locator("#layout").selectOption(layout);
    await lab.settled();
    await page.reload();
    await expect(lab.title).toHaveText("RENATER, France");
    await expect(page.locator("#layout")).toHaveValue(layout);
  }
  const visitor = new Lab(await browser.newPage(), await shareLink(lab));
  await visitor.open();
  await expect(visitor.page.locator("#layout")).toHaveValue("Implied metric");
  await visitor.page.close();
});

test("a failed autosave and a graph too big for a link are reported", async ({ lab, page }) => {
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The quota has been exceeded.", "QuotaExceededError");
    };
  });
  // The names are long and scrambled, so that the link does not compress well.
  const scrambled = (number) => (number ** 3 % 99991).toString(36);
  const name = (index) =>
    Array.from({ length: 200 }, (_, part) => scrambled(index * 200 + part)).join("");
  await lab.load(
    "long.txt",
    Array.from({ length: 200 }, (_, index) => `hub n${name(index)}\n`).join(""),
  );
  await expect(
    page.getByRole("alert").filter({ hasText: "Autosave failed: The quota" }),
  ).toBeVisible();
  await lab.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("too big for a link");
});

test("a table with no convincing reading is asked about", async ({ lab, page }) => {
  await lab.drop("rows.csv", "1,1,2\n2,2,3\n3,3,1\n4,1,3\n5,2,1\n6,3,2\n");
  await expect(page.locator("dialog.import .reason")).toContainText("only counts up");
  await expect(lab.title).not.toHaveText("rows");
  await expect(page.locator("#import-source")).toHaveValue("column 2");
  await expect(page.locator("#import-result")).toContainText("3 vertices, 3 edges");
  await lab.checkAccessible();
  await lab.button("Open this way").click();
  await expect(report(lab)).toContainText("all edges work with probability 0.5");
  await expect.poll(() => lab.reach("before")).toBeCloseTo(0.625, 3);
});

test("attributes are shown, follow an edit and are written back", async ({ lab, page }) => {
  const nodes = ["Ely", "Rye", "Diss"].map((town, id) => ({ id, town }));
  const edges = [
    { source: 0, target: 1, load: 30, owner: "Lee" },
    { source: 1, target: 2, load: 10, owner: "Wu" },
  ];
  await lab.load("towns.json", JSON.stringify({ nodes, edges }));
  await lab.button("Change how it is read").click();
  await page.locator("#import-label").selectOption("town");
  await page.locator("#import-mapping").selectOption("divided");
  await page.locator("#import-divisor").fill("40");
  await page.locator("#import-divisor").press("Tab");
  await expect(page.locator("#import-result tbody tr").first()).toHaveText("ElyRye75%");
  await lab.button("Open this way").click();
  await lab.settled();

  await lab.find("Ely");
  await lab.button("Remove").click();
  await lab.find("Rye");
  await lab.find("Diss");
  await expect(page.getByRole("group", { name: "From the file" })).toHaveText("load10ownerWu");
  await lab.checkAccessible();
  await lab.button("Export").click();
  expect(await lab.download("CSV")).toContain("1,2,0.25,false,Rye,Diss,10,Wu\n");
});
