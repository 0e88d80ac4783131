Deno.serve(async (incoming) => {
  const { address, title } = await incoming.json();
  await fetch(address); // finding: ssrf
  await fetch(`https://api.example/items/${address}`);
  new Response(`<h1>${title}</h1>`, { headers: { 'content-type': 'text/html' } }); // finding: xss
  new Response(`Saved ${title}`);
  new Response(null, { status: 302, headers: { Location: address } }); // finding: open-redirect
  return Response.redirect(address); // finding: open-redirect
});

Bun.serve({
  async fetch(incoming) {
    return eval(await incoming.text()); // finding: code-injection
  },
});

async function showNews() {
  const reply = await fetch('https://news.example/latest');
  document.body.innerHTML = `<b>${reply.status}</b>`;
  const story = await reply.json();
  document.body.innerHTML = `<b>${story.title}</b>`; // finding: xss medium
}
