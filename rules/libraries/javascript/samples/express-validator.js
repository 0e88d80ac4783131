const { matchedData } = require('express-validator');

app.get('/', (req, res) => {
  const { name } = matchedData(req);
  res.send(`<b>${name}</b>`); // finding: xss
  res.json({ name });
});
