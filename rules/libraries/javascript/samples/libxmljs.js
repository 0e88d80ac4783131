const libxml = require('libxmljs2');

app.post('/', (req, res) => {
  libxml.parseXml(req.body.xml, { noent: true }); // finding: xxe
  libxml.parseXml(req.body.xml);
  libxml.parseXml(catalogue).find(`//item[@name='${req.body.name}']`); // finding: xpath-injection
});
