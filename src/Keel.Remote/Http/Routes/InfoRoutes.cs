using System.Text;
using Keel.Platform;
using Keel.Platform.Text;
using Keel.Remote.Http.Messages;
using Keel.Remote.Serving;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Remote.Http.Routes;

/// <summary>The routes that describe the server itself. They need no agent.</summary>
internal sealed class InfoRoutes(RemoteHost host, SessionTable sessions, ServedFolders folders)
{
    public Route[] All =>
        [
            new("GET", "/health", GetHealthAsync),
            new("GET", "/api/health", GetHealthAsync),
            new("GET", "/api/status", GetStatusAsync),
            new("GET", "/api/openapi.yaml", GetApiDocumentAsync),
            new("GET", "/api/models", GetModelsAsync),
        ];

    private static Task GetHealthAsync(HttpExchange exchange) =>
        exchange.ReplyAsync(new HealthReply(Status: "ok", Product.Version));

    private static Task GetApiDocumentAsync(HttpExchange exchange)
    {
        var document = EmbeddedText.Read(typeof(InfoRoutes), "openapi.yaml");
        return exchange.ReplyAsync("application/yaml", Encoding.UTF8.GetBytes(document));
    }

    /// <summary>Returns null if no model is set up, because the status route must still work then.</summary>
    private static string? FindDefaultModel(Configuration configuration)
    {
        try
        {
            return new ModelSelection(configuration).Chosen.AsText();
        }
        catch (UsageException)
        {
            return null;
        }
    }

    private Task GetStatusAsync(HttpExchange exchange)
    {
        var configuration = host.ReadSettings(folders.DefaultFolder);
        var status = new StatusReply
        {
            Version = Product.Version,
            Mode = configuration.ModeCeiling.Name(),
            Model = FindDefaultModel(configuration),
            Pid = Environment.ProcessId,
            ReadOnly = configuration.ModeCeiling <= PermissionMode.Plan,
            Folders = folders.Roots,
            Sessions = sessions.OpenSessions.Count,
            Limits = new ServerLimits(sessions.Limit, HttpExchange.MaxBodyBytes, (long)host.AnswerTimeout.TotalSeconds),
        };
        return exchange.ReplyAsync(status);
    }

    private Task GetModelsAsync(HttpExchange exchange)
    {
        var selection = new ModelSelection(host.ReadSettings(folders.DefaultFolder));
        var defaultModel = selection.Chosen.AsText();
        var models = selection.Choices.Prepend(defaultModel).Distinct();
        return exchange.ReplyAsync(new ModelsReply(defaultModel, [.. models]));
    }
}
