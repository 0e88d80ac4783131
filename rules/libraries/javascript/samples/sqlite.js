const Database = require('better-sqlite3');
const sqlite3 = require('sqlite3').verbose();

app.get('/', (req, res) => {
  const { name } = req.query;
  new Database('notes.db').pragma(`table_info(${name})`); // finding: sql-injection
  new Database('notes.db').prepare('SELECT * FROM notes WHERE name = ?').get(name);
  new sqlite3.Database('notes.db').all(name); // finding: sql-injection
  new sqlite3.Database('notes.db').prepare('SELECT * FROM notes WHERE name = ?').all(name);
});
