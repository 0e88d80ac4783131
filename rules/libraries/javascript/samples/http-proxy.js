const proxy = require('http-proxy').createProxyServer();

app.get('/', (req, res) => {
  proxy.web(req, res, { target: req.query.upstream }); // finding: ssrf
  proxy.web(req, res, { target: 'http://backend' });
});
