const mysql = require('mysql2');

const store = mysql.createPool({});

app.get('/', (req, res) => {
  const { name } = req.query;
  store.execute(`CALL find('${name}')`); // finding: sql-injection
  store.execute('CALL find(?)', [name]);
  store.query(`CALL find(${mysql.escape(name)})`);
  store.query(mysql.format('CALL find(?)', [name]));
  store.query(mysql.format(`CALL ${name}(?)`, [1])); // finding: sql-injection
});
