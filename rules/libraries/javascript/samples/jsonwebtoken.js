const fs = require('fs');
const jwt = require('jsonwebtoken');

app.post('/', async (req, res) => {
  fs.readFileSync(`/srv/${jwt.decode(req.body.token).file}`); // finding: path-traversal
  fs.readFileSync(`/srv/${jwt.verify(req.body.token, key).file}`); // finding: path-traversal medium
});
