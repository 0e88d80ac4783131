const { Sequelize, literal } = require('sequelize');

const store = new Sequelize('postgres://store');

app.get('/', async (req, res) => {
  const { name } = req.query;
  await store.query(`TABLE ${name}`); // finding: sql-injection
  await store.query('SELECT * FROM notes WHERE name = :name', { replacements: { name } });
  await Note.findAll({ order: literal(name) }); // finding: sql-injection
  await Note.findAll({ where: literal(`name = ${store.escape(name)}`) });
});
