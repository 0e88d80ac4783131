const oracledb = require('oracledb');

app.get('/', async (req, res) => {
  const session = await oracledb.getConnection();
  await session.execute(`BEGIN find('${req.query.name}'); END;`); // finding: sql-injection
  await session.execute('BEGIN find(:name); END;', [req.query.name]);
});
