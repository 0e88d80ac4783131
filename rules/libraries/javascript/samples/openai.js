import OpenAI from 'openai';
import { tool } from '@openai/agents';
import { exec, execFile } from 'node:child_process';

const answer = await new OpenAI().chat.completions.create({ messages });
exec(answer.choices[0].message.content); // finding: command-injection
execFile('say', [answer.choices[0].message.content]);

tool({ execute: ({ folder }) => exec(`du ${folder}`) }); // finding: command-injection
