import { build } from "esbuild";
import { copyFile, readFile, readdir, rm, writeFile } from "node:fs/promises";

await rm("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { app: "src/main.tsx" },
  outdir: "dist",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  loader: { ".png": "dataurl" },
  metafile: true,
  logLevel: "warning",
});
await copyFile("src/index.html", "dist/index.html");
await copyFile("src/icon.svg", "dist/icon.svg");
await copyFile("node_modules/world-atlas/countries-50m.json", "dist/countries.json");
await copyFile("node_modules/us-atlas/states-10m.json", "dist/states.json");

// The bundled packages' licences ask that their notices travel with the code.
const bundled = Object.keys(metafile.inputs).flatMap((path) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
const notices = [];
for (const name of new Set([...bundled, "world-atlas", "us-atlas"])) {
  const licence = (await readdir(`node_modules/${name}`)).find((file) => /^licen[cs]e/i.test(file));
  notices.push(`${name}\n\n${await readFile(`node_modules/${name}/${licence}`, "utf8")}`);
}
await writeFile("dist/notices.txt", notices.join("\n\n"));
