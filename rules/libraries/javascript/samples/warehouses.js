const { BigQuery } = require('@google-cloud/bigquery');
const events = require('@clickhouse/client').createClient();

app.get('/', async (req, res) => {
  const { name } = req.query;
  await events.query({ query: `DESCRIBE ${name}` }); // finding: sql-injection
  await events.query({ query: 'DESCRIBE {name: Identifier}', query_params: { name } });
  new BigQuery().createQueryStream(`SELECT * FROM ${name}`); // finding: sql-injection
});
