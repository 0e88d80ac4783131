import { app } from '@azure/functions';

app.http('preview', { handler: (incoming) => fetch(incoming.query.get('address')) }); // finding: ssrf
app.http('story', { handler: (incoming) => fetch(`https://news.example/${incoming.params.id}`) });
