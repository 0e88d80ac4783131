import { sql } from 'drizzle-orm';

app.get('/', async (req, res) => {
  const { name } = req.query;
  await db.execute(sql`SELECT * FROM notes ORDER BY ${sql.raw(name)}`); // finding: sql-injection
  await db.execute(sql`SELECT * FROM notes ORDER BY ${sql.identifier(name)}`); // finding: sql-injection
  await db.execute(sql`SELECT * FROM notes WHERE name = ${name}`);
});
