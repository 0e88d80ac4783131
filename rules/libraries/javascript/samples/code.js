const vm = require('node:vm');

app.post('/', (req, res) => {
  const { formula } = req.body;
  vm.runInNewContext(formula); // finding: code-injection
  vm.runInNewContext('eval(formula)', { formula }); // finding: code-injection
  vm.runInNewContext('formula.length', { formula });
  new Function('row', `return ${formula}`); // finding: code-injection
  setTimeout(`show(${formula})`, 10); // finding: code-injection
  setTimeout(() => show(formula), 10);
  require(`./formulas/${formula}`); // finding: file-inclusion
});
