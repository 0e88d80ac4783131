const fs = require('fs');
const slugify = require('slugify');

app.get('/', (req, res) => {
  fs.readFileSync(`/srv/${slugify(req.query.title)}`);
  fs.readFileSync(`/srv/${slugify(req.query.title, { remove: /[!?]/g })}`); // finding: path-traversal
});
