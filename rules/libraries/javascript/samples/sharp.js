const sharp = require('sharp');

app.post('/', async (req, res) => {
  await sharp('/srv/cover.png').resize(200).toFile(`/srv/${req.body.album}`); // finding: path-traversal
});
