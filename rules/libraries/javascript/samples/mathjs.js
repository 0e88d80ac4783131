const math = require('mathjs');

app.post('/', async (req, res) => {
  math.evaluate(req.body.formula); // finding: code-injection
  math.evaluate('width * 2', { width: req.body.width });
  math.create(math.all).evaluate(req.body.formula); // finding: code-injection
  math.parser().evaluate(req.body.formula); // finding: code-injection
});
