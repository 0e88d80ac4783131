const { globSync } = require('glob');

app.post('/', async (req, res) => {
  globSync(`/srv/${req.body.album}/*.png`); // finding: path-traversal
});
