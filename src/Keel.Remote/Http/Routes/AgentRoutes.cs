using Keel.Agent;
using Keel.Models.Conversation;
using Keel.Permissions.Tools;
using Keel.Remote.Http.Messages;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Microsoft.Extensions.AI;

namespace Keel.Remote.Http.Routes;

/// <summary>
/// The routes that list the agent's tools, skills, subagents and MCP servers, and the route that runs its read-only
/// tools.
/// </summary>
internal sealed class AgentRoutes(SessionTable sessions, TemporaryAgents temporaryAgents, ServedFolders folders)
{
    /// <summary>Another name for the tool that shows a git diff. Only this API accepts the name.</summary>
    private const string DiffAlias = "DiffView";

    public Route[] All =>
        [
            new("GET", "/api/tools", exchange => WithAgentAsync(exchange, ListToolsAsync)),
            new("GET", "/v1/tools", exchange => WithAgentAsync(exchange, ListToolsAsync)),
            new("GET", "/v1/skills", exchange => WithAgentAsync(exchange, ListSkillsAsync)),
            new("GET", "/api/agents", exchange => WithAgentAsync(exchange, ListSubagentsAsync)),
            new("GET", "/api/mcp", exchange => WithAgentAsync(exchange, ListMcpServersAsync)),
            new("POST", "/api/tool", RunToolAsync),
        ];

    private static Task ListToolsAsync(HttpExchange exchange, AgentSession agent)
    {
        var tools = agent.Tools.Available();
        var described = tools.Select(tool => new ToolDescription(tool.Name, tool.Description, tool.JsonSchema));
        return exchange.ReplyAsync(new ToolsReply([.. described]));
    }

    private static Task ListSkillsAsync(HttpExchange exchange, AgentSession agent)
    {
        var skills = TurnPlan.Commands(agent).Select(command => new NamedItem(command.Name, command.Text));
        return exchange.ReplyAsync(new SkillsReply([.. skills]));
    }

    private static Task ListSubagentsAsync(HttpExchange exchange, AgentSession agent)
    {
        var kinds = agent.Extensions.Agents.Select(kind => new NamedItem(kind.Name, kind.Text));
        return exchange.ReplyAsync(new AgentsReply([.. kinds]));
    }

    private static async Task ListMcpServersAsync(HttpExchange exchange, AgentSession agent)
    {
        await agent.Extensions.Connected.WaitAsync(exchange.Cancel);
        var servers = agent.Extensions.Servers();
        var statuses = servers.Select(server => new McpServerStatus(server.Name, server.Detail, server.Status));
        await exchange.ReplyAsync(new McpServersReply([.. statuses]));
    }

    private static List<string> RunnableToolNames()
    {
        var names = ToolCatalog.All.Where(tool => tool.IsCallableOverHttp).Select(tool => tool.Name).ToList();
        names.Insert(names.IndexOf(ToolCatalog.GitDiff.Name) + 1, DiffAlias);
        return names;
    }

    private static FunctionCallContent CreateCall(RunToolRequest request)
    {
        var runnable = RunnableToolNames();
        if (!runnable.Contains(request.Name))
        {
            throw RefusalException.Forbidden(
                $"Only {string.Join(", ", runnable)} run without a model. Send a prompt for anything else."
            );
        }

        var tool = request.Name == DiffAlias ? ToolCatalog.GitDiff.Name : request.Name;
        var arguments = request.Input?.Json.GetRawText() ?? "{}";
        return ToolCalls.Create(id: null, tool, arguments);
    }

    /// <summary>
    /// Calls <paramref name="reply"/> with the agent of the request's session, or with a temporary agent if the request
    /// names no session.
    /// </summary>
    private async Task WithAgentAsync(HttpExchange exchange, Func<HttpExchange, AgentSession, Task> reply)
    {
        if (exchange.ReadSessionId() is { } sessionId)
        {
            var session = await sessions.GetOrReopenAsync(sessionId);
            await reply(exchange, session.Live.Agent);
            return;
        }

        await temporaryAgents.UseAsync(folders.DefaultFolder, agent => reply(exchange, agent), exchange.Cancel);
    }

    private Task RunToolAsync(HttpExchange exchange)
    {
        var request = exchange.Body.Read(HttpJsonContext.Default.RunToolRequest);
        var call = CreateCall(request);
        var folder = folders.ResolveFolder(exchange.ReadCwd());
        return temporaryAgents.UseAsync(folder, RunAsync, exchange.Cancel);

        async Task RunAsync(AgentSession agent)
        {
            var reply = await agent.RunReadOnlyCallAsync(call, exchange.Cancel);
            var content = agent.Session.Secrets.Redact(reply.Text);
            await exchange.ReplyAsync(new RunToolReply(request.Name, content, reply.IsError));
        }
    }
}
