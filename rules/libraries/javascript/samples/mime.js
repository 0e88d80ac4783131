const fs = require('fs');
const mime = require('mime-types');

app.post('/', async (req, res) => {
  fs.readFileSync(`/srv/${mime.extension(req.body.type)}`);
});
