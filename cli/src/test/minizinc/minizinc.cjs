#!/usr/bin/env node
// Stands in for the program `minizinc` with its makers' WebAssembly build of the current release.
// That build is a web worker with a file system of its own, so the files are copied in and out.
const fs = require("node:fs");
const path = require("node:path");

const INSIDE = "/minizinc";
const OUTPUT_FLAGS = ["--fzn", "--ozn"];
const dist = path.join(__dirname, "node_modules/minizinc/dist");
const files = {};
const outputFiles = [];

function copyFolder(folder) {
  for (const name of fs.readdirSync(folder).filter((each) => /\.[md]zn$/.test(each))) {
    files[path.join(folder, name).slice(1)] = fs.readFileSync(path.join(folder, name), "utf8");
  }
}

function translate(argument, at, all) {
  const file = path.resolve(argument);
  if (OUTPUT_FLAGS.includes(all[at - 1])) {
    outputFiles.push(file.slice(1));
    files[`${file.slice(1)}.keep`] = "";
  } else if (!fs.existsSync(file)) {
    return argument;
  } else if (file.endsWith(".msc")) {
    const solver = JSON.parse(fs.readFileSync(file, "utf8"));
    copyFolder(solver.mznlib);
    files[file.slice(1)] = JSON.stringify({ ...solver, mznlib: INSIDE + solver.mznlib });
  } else {
    copyFolder(fs.statSync(file).isDirectory() ? file : path.dirname(file));
  }
  return INSIDE + file;
}

const given = process.argv.splice(1).slice(1);
let send;
globalThis.addEventListener = (_kind, listener) => (send = (data) => listener({ data }));
globalThis.postMessage = (message) => {
  if (message.type === "ready") {
    send({ args: given.map(translate), files, outputFiles });
    return;
  }
  process.stdout.write(message.stdout ?? "");
  process.stderr.write((message.stderr ?? message.message ?? "").replaceAll(`${INSIDE}/`, "/"));
  for (const [file, text] of Object.entries(message.outputFiles ?? {})) {
    if (text !== null) {
      fs.writeFileSync(`/${file}`, text);
    }
  }
  process.exit(message.code);
};
new Function(
  "require",
  "__dirname",
  fs.readFileSync(path.join(dist, "minizinc-worker.js"), "utf8"),
)(require, dist);
send({ wasmURL: path.join(dist, "minizinc.wasm"), dataURL: path.join(dist, "minizinc.data") });
