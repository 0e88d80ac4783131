const busboy = require('busboy');
const fs = require('fs');

app.post('/', (req, res) => {
  const form = busboy({ headers: req.headers });
  form.on('field', (name, value) => fs.mkdirSync(`/srv/${value}`)); // finding: path-traversal
  form.on('file', (name, stream, info) => fs.createWriteStream(`/srv/${info.filename}`));
});
