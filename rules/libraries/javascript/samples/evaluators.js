const safeEval = require('safe-eval');

app.post('/', async (req, res) => {
  safeEval(req.body.formula); // finding: code-injection
  safeEval('width * 2', { width: req.body.width });
});
