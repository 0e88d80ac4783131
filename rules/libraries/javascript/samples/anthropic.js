import Anthropic from '@anthropic-ai/sdk';

const answer = await new Anthropic().messages.create({ messages });
await db.query(answer.content[0].text); // finding: sql-injection
await db.query('INSERT INTO answers VALUES ($1)', [answer.content[0].text]);
