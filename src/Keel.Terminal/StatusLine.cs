using Keel.Agent;
using Keel.Models.Conversation;
using Keel.Settings;
using Keel.Terminal.Drawing;

namespace Keel.Terminal;

/// <summary>The line under the prompt, and the totals behind it.</summary>
internal sealed class StatusLine(Configuration configuration)
{
    private (TokenUsage Usage, decimal? Cost) _ended = (default, 0), _running = (default, 0);
    private string? _branch = configuration.Repository?.Branch;

    public TokenUsage Usage => _ended.Usage + _running.Usage;

    /// <summary>Null once a price was unknown.</summary>
    public decimal? Cost => _ended.Cost + _running.Cost;

    public static string Tokens(long count) => count switch { < 1000 => $"{count}", < 1_000_000 => $"{count / 1000.0:0.#}k", _ => $"{count / 1e6:0.#}M" };

    public void Count(AgentEvent item)
    {
        (_ended, _running) = item switch
        {
            AgentEvent.Replied { Reply: var reply } => (_ended, (_running.Usage + reply.Usage, _running.Cost + reply.Cost)),
            AgentEvent.TurnEnded end => ((_ended.Usage + end.Usage, _ended.Cost + end.Cost), (default, 0)),
            _ => (_ended, _running),
        };
        _branch = item is AgentEvent.TurnEnded ? configuration.Repository?.Branch : _branch;
    }

    /// <summary>Where it is too long, the names give way first.</summary>
    public Line Draw(AgentSession agent, int width)
    {
        var (mode, model, tokens) = (agent.Gate.Mode, agent.Models.Current, agent.Session.ContextTokens);
        var colour = mode switch { PermissionMode.Plan => Style.Blue, PermissionMode.AcceptEdits => Style.Green, PermissionMode.Auto => Style.Yellow, PermissionMode.BypassPermissions => Style.Red, _ => Style.Dim };
        var figures = $" · {(model.Tuning.Window is { } window ? $"{100 * tokens / window}%" : Tokens(tokens))} context · {(Cost is { } cost && model.Tuning.Prices is not null ? $"${cost:0.00}" : "$?")}";
        var names = new Line($" · {(width < 80 ? model.Model : model.Name)}{(_branch is null ? "" : $" · {_branch}")}", Style.Dim);
        return new Line($"  {mode.Name()}", colour | (colour == Style.Dim ? 0 : Style.Bold)).Add(names.Clip(Math.Max(8, width - figures.Length - mode.Name().Length - 2))).Add(figures, Style.Dim);
    }
}
