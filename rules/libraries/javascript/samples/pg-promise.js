const store = require('pg-promise')()('postgres://store');

app.get('/', async (req, res) => {
  await store.any(`TABLE ${req.query.name}`); // finding: sql-injection
  await store.any('TABLE $1:name', [req.query.name]);
  await store.tx((step) => step.none(`TRUNCATE ${req.query.name}`)); // finding: sql-injection
});
