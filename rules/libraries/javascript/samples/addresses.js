app.get('/', (req, res) => {
  const { next } = req.query;
  res.redirect(new URL(next, 'https://shop.example').href); // finding: open-redirect
  res.redirect(new URL('/login', req.url).href);
  res.redirect(encodeURI(next)); // finding: open-redirect
  res.redirect(encodeURIComponent(next));
  res.send(`<p>${decodeURIComponent(encodeURIComponent(next))}</p>`); // finding: xss
  res.send(`<p>${new URLSearchParams({ next })}</p>`);
  if (new URL(next).hostname === 'shop.example') {
    res.redirect(next);
  }
});

app.get('/mirror', (req, res) => {
  const mirror = new URL('https://mirror.example');
  mirror.pathname = req.query.file;
  mirror.searchParams.set('from', req.query.from);
  res.redirect(mirror.toString());
  fetch(mirror);

  const moved = new URL(req.query.address);
  moved.hostname = 'mirror.example';
  fetch(moved);
});
