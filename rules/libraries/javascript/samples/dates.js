const fs = require('fs');
const dayjs = require('dayjs');

app.post('/', async (req, res) => {
  fs.readFileSync(`/srv/${dayjs(req.body.day).format('YYYY-MM-DD')}`);
});
