// The report's entry: it shows the data that lies in the same file.

import { View } from "./view.js";

const reportData = JSON.parse(document.getElementById("data")?.textContent ?? "");
document.querySelector("main")?.replaceChildren(new View(reportData).element);
