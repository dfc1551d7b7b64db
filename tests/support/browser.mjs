// Does a list of actions in Chromium, with software WebGL. It reads them as JSON, and prints what each
// `evaluate` gave, all that was written to the console, and every address that was asked for.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const { chromium } = createRequire(new URL("../readers/", import.meta.url))("playwright-core");
const { executablePath, actions } = JSON.parse(readFileSync(0, "utf8"));
const browser = await chromium.launch({
  executablePath,
  args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-watchdog", "--disable-quic",
         "--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader",
         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
const page = await browser.newPage({ viewport: { width: 400, height: 600 } });
page.setDefaultTimeout(1_500_000);
const report = { values: [], console: [], errors: [], requests: [] };
page.on("console", (message) => (message.type() === "error" ? report.errors : report.console).push(message.text()));
page.on("pageerror", (error) => report.errors.push(error.message));
page.on("request", (request) => report.requests.push(request.url()));

const verbs = {
  size: (width, height) => page.setViewportSize({ width, height }),
  open: (address) => page.goto(address),
  evaluate: async (code) => report.values.push(await page.evaluate(code)),
  until: (condition) => page.waitForFunction(condition, null, { polling: 100 }),
  click: (selector) => page.click(selector),
  fill: (selector, value) => page.fill(selector, value),
  choose: (selector, label) => page.selectOption(selector, { label }),
  screenshot: (path) => page.screenshot({ path }),
  wheel: async (x, y, amount) => {
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, amount);
    await page.evaluate("new Promise((done) => setTimeout(done, 200))");
  },
  drag: async (fromX, fromY, toX, toY) => {
    await page.mouse.move(fromX, fromY);
    await page.mouse.down();
    await page.mouse.move(toX, toY);
    await page.mouse.up();
  },
};
for (const [verb, ...words] of actions) await verbs[verb](...words);
await browser.close();
console.log(JSON.stringify(report));
