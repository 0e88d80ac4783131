import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { FastMCP } from 'fastmcp';
import { execFileSync, execSync } from 'node:child_process';

new McpServer({ name: 'disk' }).registerTool('usage', {}, async ({ folder }) => {
  execSync(`du ${folder}`); // finding: command-injection
  execFileSync('du', ['--', folder]);
});

new Server({ name: 'disk' }).setRequestHandler(CallToolRequestSchema, async (call) => {
  execSync(`du ${call.params.arguments.folder}`); // finding: command-injection
});

new FastMCP({ name: 'disk' }).addTool({
  name: 'usage',
  execute: async ({ folder }) => execSync(`du ${folder}`), // finding: command-injection
});
