app.get('/', async (req, res) => {
  const { name } = req.query;
  req.store.run(`DELETE FROM notes WHERE name = '${name}'`); // finding: sql-injection
  req.store.run('DELETE FROM notes WHERE name = ?', [name]);
  req.db.query(name); // finding: sql-injection
  req.db.query(sql`SELECT * FROM notes WHERE name = ${name}`);
  req.db.query(`SELECT * FROM notes WHERE name = ${req.db.escape(name)}`);
  req.commands.execute(name);
  req.prompts.run(`Select a title for ${name}`);
});
