const graph = require('neo4j-driver').driver('neo4j://graph');

app.get('/', async (req, res) => {
  const { name } = req.query;
  await graph.session().executeRead((step) => step.run(`MATCH (n:${name}) RETURN n`)); // finding: sql-injection
  await graph.executeQuery('MATCH (n {name: $name}) RETURN n', { name });
});
