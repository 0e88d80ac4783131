const send = require('send');
const serveStatic = require('serve-static');

app.get('/', (req, res, next) => {
  send(req, `/srv/${req.query.file}`).pipe(res); // finding: path-traversal
  send(req, req.query.file, { root: '/srv' }).pipe(res);
  serveStatic(`/srv/${req.query.site}`)(req, res, next); // finding: path-traversal
});
