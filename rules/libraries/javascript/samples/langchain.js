import { ChatOpenAI } from '@langchain/openai';
import { tool } from '@langchain/core/tools';
import { CheerioWebBaseLoader } from '@langchain/community/document_loaders/web/cheerio';
import { JSONLinesLoader } from '@langchain/classic/document_loaders/fs/json';

const answer = await new ChatOpenAI().invoke(question);
eval(answer.content); // finding: code-injection

tool(({ address }) => new CheerioWebBaseLoader(address).load()); // finding: ssrf
tool(({ topic }) => new CheerioWebBaseLoader(`https://wiki.example/${topic}`).load());
tool(({ name }) => new JSONLinesLoader(`/srv/${name}`, '/text').load()); // finding: path-traversal
