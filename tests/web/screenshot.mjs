// screenshot.mjs FILE: the picture of the editor in the docs.
import { Editor } from "./editor_driver.mjs";
import { launchChromium } from "./support.mjs";

const browser = await launchChromium();
const editor = await Editor.open(await browser.newContext({ viewport: { width: 1440, height: 900 } }));
for (const name of ["Calacatta gold", "Vein", "Ink gold"]) await editor.press(name);
await editor.drag([-0.95, -0.6], [-0.3, -0.35], [0.2, 0.25], [0.95, 0.5]);
await editor.press("Select");
await editor.page.waitForSelector("#solid[aria-busy=false]");
await editor.page.waitForTimeout(3000); // For the thumbnails.
await editor.page.screenshot({ path: process.argv[2] });
await browser.close();
