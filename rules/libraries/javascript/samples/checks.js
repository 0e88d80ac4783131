const express = require("express");
const childProcess = require("child_process");
const fs = require("fs");
const isPathInside = require("is-path-inside");
const pathIsInside = require("path-is-inside");
const mysql = require("mysql");
const path = require("path");
const { sanitizeFilename } = require("some-unknown-package");

const app = express();
const db = mysql.createConnection({});
const ROOT = "/srv/files";
const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const byTable = (text) => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
const tagsOnly = (text) => text.replace(/</g, "&lt;").replace(/>/g, "&gt;");
const highlight = (text) => text.replace(/[<>]/g, (character) => `[${character}]`);

function escapeHtml(text) {
  return text.trim();
}

function byLoop(text) {
  let escaped = "";
  for (const character of text) {
    escaped += ENTITIES[character] ?? character;
  }
  return escaped;
}

function checkName(name) {
  if (!/^[\w-]+$/.test(name)) {
    return { valid: false, reason: "bad name" };
  }
  return { valid: true };
}

app.get("/checks/markup", (req, res) => {
  const { text } = req.query;
  res.send(`<p>${byTable(text)}</p>`);
  res.send(`<p>${byLoop(text)}</p>`);
  res.send(`<p>${tagsOnly(text)}</p>`);
  res.send(`<p>${text.split("<").join("&lt;")}</p>`);
  res.send(`<p title="${byTable(text)}">`);
  res.send(`<p title="${tagsOnly(text)}">`); // finding: xss
  res.send(`<p title='${byTable(text)}'>`); // finding: xss
  res.send(`<p>${highlight(text)}</p>`); // finding: xss
  res.send(`<p>${text.replace("<", "&lt;")}</p>`); // finding: xss finding: incomplete-escaping
  res.send(`<p>${text.replace(/</, "&lt;")}</p>`); // finding: xss finding: incomplete-escaping
  res.send(`<p>${tagsOnly(text).replaceAll("&lt;", "<")}</p>`); // finding: xss
  res.send(`<p>${escapeHtml(text)}</p>`); // finding: xss medium
});

app.get("/checks/quotes", (req) => {
  const { name } = req.query;
  db.query(`SELECT * FROM people WHERE name = '${name.replace(/'/g, "''")}'`);
  db.query(`SELECT * FROM people WHERE name = '${name.replace(/['\\]/g, "\\$&")}'`);
  db.query(`SELECT * FROM people WHERE age = ${name.replace(/'/g, "''")}`); // finding: sql-injection
  db.query(`SELECT * FROM people WHERE name = "${name.replace(/'/g, "''")}"`); // finding: sql-injection
  childProcess.exec(`greet '${name.replace(/'/g, "'\\''")}'`);
  childProcess.exec(`greet "${name.replace(/["\\$`]/g, "\\$&")}"`);
  childProcess.exec(`greet "${name.replace(/["\\]/g, "\\$&")}"`); // finding: command-injection
  require("vm").runInNewContext(`greet(${JSON.stringify(name)})`);
  new RegExp(name.replace(/[.*+?^${}()|[\]\\]/g, "\\$&"));
});

app.get("/checks/verdict", (req) => {
  if (checkName(req.query.name).valid) {
    childProcess.exec(`greet ${req.query.name}`);
  }
  if (req.query.ids.split(",").every((id) => /^\d+$/.test(id))) {
    db.query(`SELECT * FROM people WHERE id IN (${req.query.ids})`);
  }
});

app.get("/checks/parent", (req) => {
  const { name } = req.query;
  if (name.includes("..")) {
    return;
  }
  fs.readFileSync(path.join(ROOT, name));
  fs.readFileSync(path.resolve(ROOT, name)); // finding: path-traversal
  fs.readFileSync(path.join(ROOT, decodeURIComponent(name))); // finding: path-traversal
});

app.get("/checks/contained", (req) => {
  const full = path.resolve(ROOT, req.query.name);
  if (full.indexOf(ROOT + path.sep) === 0) {
    fs.readFileSync(full);
  }
  if (!path.relative(ROOT, full).startsWith("..")) {
    fs.readFileSync(full);
  }

  const written = `${ROOT}/${req.query.written}`;
  if (path.resolve(written).startsWith(`${ROOT}/`)) {
    fs.readFileSync(written);
  }

  if (isPathInside(written, ROOT) || pathIsInside(path.resolve(written), ROOT)) {
    fs.readFileSync(written);
  }
  if (pathIsInside(written, ROOT)) {
    fs.readFileSync(written); // finding: path-traversal
  }

  const joined = path.join(ROOT, req.query.other);
  if (!joined.includes("..")) {
    fs.readFileSync(joined); // finding: path-traversal
  }
});

app.get("/checks/names", (req) => {
  const { name } = req.query;
  fs.readFileSync(path.join(ROOT, name.split("/").pop()));
  fs.readFileSync(path.join(ROOT, name.replace(/^.*[\\/]/, "")));
  fs.readFileSync(path.join(ROOT, path.normalize(name).replace(/^(\.\.(\/|\\|$))+/, "")));
  fs.readFileSync(path.join(ROOT, path.join("/", name)));
  fs.readFileSync(path.join(ROOT, sanitizeFilename(name))); // finding: path-traversal medium
  if (/^[\w./-]+$/.test(name)) {
    fs.readFileSync(path.join(ROOT, name)); // finding: path-traversal
  }
  if (/^\w+(\/\w+)*\.txt$/.test(name)) {
    fs.readFileSync(name);
  }
});

app.get("/checks/redirect", (req, res) => {
  const { next } = req.query;
  if (/^\/(?![/\\])/.test(next)) {
    res.redirect(next);
  }
  if (/^https:\/\/([\w-]+\.)*example\.com(\/|$)/.test(next)) {
    res.redirect(next);
  }
  if (/^https:\/\/example\.com/.test(next)) { // finding: incomplete-host-check
    res.redirect(next); // finding: open-redirect
  }
  if (new URL(next).hostname.endsWith(".example.com")) {
    res.redirect(next);
  }
  if (new URL(next).hostname.endsWith("example.com")) { // finding: incomplete-host-check
    res.redirect(next); // finding: open-redirect
  }
  if (next.startsWith("/") && !next.startsWith("//")) {
    res.redirect(next); // finding: open-redirect
    if (!next.startsWith("/\\")) {
      res.redirect(next);
    }
  }
});
