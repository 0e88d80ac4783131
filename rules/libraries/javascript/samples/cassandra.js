const { Client } = require('cassandra-driver');

app.get('/', async (req, res) => {
  await new Client({}).execute(`TRUNCATE ${req.query.name}`); // finding: sql-injection
  await new Client({}).execute('DELETE FROM notes WHERE name = ?', [req.query.name]);
});
