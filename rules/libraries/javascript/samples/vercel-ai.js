import { generateText, tool } from 'ai';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';

const { text } = await generateText({
  tools: {
    read: tool({ execute: ({ name }) => readFile(`/srv/${name}`) }), // finding: path-traversal
    readSafely: tool({ execute: ({ name }) => readFile(`/srv/${basename(name)}`) }),
  },
});
eval(text); // finding: code-injection
