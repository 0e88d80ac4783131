const puppeteer = require('puppeteer');

app.get('/', async (req, res) => {
  const { name } = req.query;
  const browser = await puppeteer.launch();
  const tab = await browser.newPage();
  await tab.setContent(`<h1>${name}</h1>`); // finding: xss
  await tab.evaluate(`greet('${name}')`); // finding: code-injection
  await tab.evaluate((text) => greet(text), name);
  await tab.pdf({ path: `/srv/${name}.pdf` }); // finding: path-traversal
});
