import { onCall, onRequest } from 'firebase-functions/v2/https';

onRequest((incoming, outgoing) => outgoing.send(`<b>${incoming.query.name}</b>`)); // finding: xss
onCall((call) => eval(call.data.formula)); // finding: code-injection
onCall((call) => fetch(`https://people.example/${call.auth.uid}`));
