export default defineEventHandler(async (event) => {
  const { formula } = await readBody(event);
  eval(formula); // finding: code-injection
  await proxyRequest(event, getQuery(event).target); // finding: ssrf
  await sendRedirect(event, `/notes/${getRouterParam(event, 'id')}`);
  await sendRedirect(event, getQuery(event).next); // finding: open-redirect
});
