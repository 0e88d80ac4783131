const { Pool } = require('pg');
const format = require('pg-format');

const store = new Pool();

app.get('/', async (req, res) => {
  const { name } = req.query;
  await store.query({ text: `TABLE ${name}` }); // finding: sql-injection
  await store.query({ text: 'SELECT * FROM notes WHERE name = $1', values: [name] });
  await store.query(format('TABLE %s', name)); // finding: sql-injection
  await store.query(format('TABLE %I', name));
});
