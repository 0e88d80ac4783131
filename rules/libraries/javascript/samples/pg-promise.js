const pgp = require('pg-promise')();

const store = pgp('postgres://store');

app.get('/', async (req, res) => {
  await store.any(`TABLE ${req.query.name}`); // finding: sql-injection
  await store.any('TABLE $1:name', [req.query.name]);
  await store.tx((step) => step.none(`TRUNCATE ${req.query.name}`)); // finding: sql-injection
  await store.txIf((step) => step.none(`TRUNCATE ${req.query.name}`)); // finding: sql-injection
  await store.map(`TABLE ${req.query.name}`, [], (row) => row.id); // finding: sql-injection
  await store.any('TABLE $1:raw', [req.query.name]); // finding: sql-injection
  await store.any(`CALL find('${pgp.as.value(req.query.name)}')`);
  await store.any(`CALL find(${pgp.as.value(req.query.name)})`); // finding: sql-injection
  await store.any(pgp.as.format('CALL find($1:value)', [req.query.name])); // finding: sql-injection
});
