const mssql = require('mssql');

app.get('/', async (req, res) => {
  const { name } = req.query;
  await mssql.query(`EXEC find '${name}'`); // finding: sql-injection
  await mssql.query`EXEC find ${name}`;
  await new mssql.Request().input('name', name).query('EXEC find @name');
});
