const store = require('postgres')();

app.get('/', async (req, res) => {
  await store.unsafe(`TABLE ${req.query.name}`); // finding: sql-injection
  await store`SELECT * FROM notes WHERE name = ${req.query.name}`;
  await store.begin((step) => step.unsafe(`TABLE ${req.query.name}`)); // finding: sql-injection
  await store.file(`queries/${req.query.name}`); // finding: path-traversal
});
