const { matchedData } = require('express-validator');
const notes = require('mongodb').MongoClient.connect().db().collection('notes');

app.get('/', (req, res) => {
  const { name } = matchedData(req);
  res.send(`<b>${name}</b>`); // finding: xss
  res.json({ name });
  notes.findOne({ name }); // finding: nosql-injection medium
});
