const fs = require('fs');
const md5 = require('md5');

app.post('/', async (req, res) => {
  fs.readFileSync(`/srv/${md5(req.body.name)}`);
});
