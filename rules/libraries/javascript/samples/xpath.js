const xpath = require('xpath');

app.get('/', (req, res) => {
  xpath.select(`//item[@name='${req.query.name}']`, catalogue); // finding: xpath-injection
  xpath.select(`//item[${Number(req.query.position)}]`, catalogue);
});
