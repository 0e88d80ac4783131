const { VM } = require('vm2');

const sandbox = new VM(); // finding: javascript.vm2-sandbox

app.post('/', async (req, res) => {
  sandbox.run(req.body.script); // finding: code-injection
  sandbox.run('width * 2');
});
