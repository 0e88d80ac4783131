const ejs = require('ejs');

app.get('/', (req, res) => {
  const { name } = req.query;
  ejs.compile(`Hello ${name}`); // finding: template-injection
  res.send(ejs.render('Hello <%- name %>', { name })); // finding: xss
  res.send(ejs.render('Hello <%= name %>', { name }));
  res.send(ejs.compile('Hello <%- name %>')({ name })); // finding: xss
  res.send(ejs.compile('Hello <%= name %>')({ name }));
});
