const yaml = require('js-yaml');
const { unserialize } = require('node-serialize');

app.post('/', (req, res) => {
  unserialize(req.cookies.cart); // finding: unsafe-deserialization
  yaml.load(req.body.text, { schema: yaml.DEFAULT_FULL_SCHEMA }); // finding: unsafe-deserialization
  yaml.load(req.body.text);
});
