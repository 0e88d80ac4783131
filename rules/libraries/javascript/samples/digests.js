const fs = require('fs');
const jwt = require('jsonwebtoken');
const md5 = require('md5');

app.get('/', (req, res) => {
  fs.readFileSync(`/srv/${jwt.decode(req.query.token).file}`); // finding: path-traversal
  fs.readFileSync(`/srv/${jwt.verify(req.query.token, key).file}`);
  fs.readFileSync(`/srv/${require('dayjs')(req.query.day).format('YYYY-MM-DD')}`);
});
