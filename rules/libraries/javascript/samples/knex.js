const store = require('knex')({ client: 'pg' });

app.get('/', async (req, res) => {
  const { name } = req.query;
  await store('notes').orderByRaw(name); // finding: sql-injection
  await store('notes').orderBy(name);
  await store.raw(`TABLE ${name}`); // finding: sql-injection
  await store.raw('TABLE ??', [name]);
  await store.raw(store('notes').where({ name }).toString());
});
