const app = require("express")();
const mysql = require("mysql2/promise").createPool({});
const { Pool } = require("pg");
const sqlite = new (require("sqlite3").Database)("board.db");
const fast = require("better-sqlite3")("board.db");
const sql = require("postgres")();
const pool = new Pool();

app.post("/pins", async (req, res) => {
  await pool.query("INSERT INTO pins (colour, note) VALUES ($2, $1)", [req.body.note, "red"]);
  await mysql.query("UPDATE guests SET ? WHERE id = ?", [{ nick: req.body.nick }, req.body.id]);
  fast.prepare("INSERT INTO labels (word) VALUES (@word)").run({ word: req.body.word });
  await sql`INSERT INTO hints (level, hint) VALUES (${1}, ${req.body.hint})`;
  res.end();
});

app.get("/pins", async (req, res) => {
  const { rows } = await pool.query("SELECT * FROM pins");
  res.send(rows.map((pin) => `<p>${pin.colour}</p>`).join(""));
  res.send(rows.map((pin) => `<p>${pin.note}</p>`).join("")); // finding: xss
});

app.get("/guests", async (req, res) => {
  const [guests] = await mysql.query("SELECT id, nick FROM guests");
  res.send(`<p>${guests[0].id}</p>`);
  res.send(`<p>${guests[0].nick}</p>`); // finding: xss
});

app.get("/hints", async (req, res) => {
  const [first] = await sql`SELECT hint FROM hints WHERE level = ${1}`;
  res.send(first.hint); // finding: xss
});

app.get("/labels", (req, res) => {
  sqlite.get("SELECT word FROM labels", (error, label) => {
    res.send(`<p>${label.word}</p>`); // finding: xss
  });
});
