const notes = require('mongodb').MongoClient.connect().db().collection('notes');

app.get('/:name', (req, res) => {
  const { name } = req.params;
  res.send(JSON.stringify({ name }));
  res.send(`<script>greet(${JSON.stringify({ name })})</script>`); // finding: xss
  res.send(`<script>greet(${JSON.stringify({ name }).replace(/</g, '\\u003c')})</script>`);
  notes.findOne({ name });
  notes.findOne({ name: JSON.parse(name) }); // finding: nosql-injection
  if (Number.isSafeInteger(req.body.count)) {
    res.send(`<p>${req.body.count}</p>`);
  }
  if (!name.includes('<')) {
    res.send(`<p>${atob(name)}</p>`); // finding: xss
  }
});
