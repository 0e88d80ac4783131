import { onCall, onRequest } from 'firebase-functions/v2/https';
import { app } from '@azure/functions';

onRequest((incoming, outgoing) => outgoing.send(`<b>${incoming.query.name}</b>`)); // finding: xss
onCall((call) => fetch(call.data.address)); // finding: ssrf
onCall((call) => fetch(call.auth.token.picture));

app.http('preview', { handler: (incoming) => fetch(incoming.query.get('address')) }); // finding: ssrf

export default {
  async fetch(incoming) {
    return eval(await incoming.text()); // finding: code-injection
  },
};
