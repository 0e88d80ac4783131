using Keel.Remote.Acp.Messages;
using Keel.Remote.Live;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Remote.Acp;

/// <summary>The two settings of a session that an editor can show and change: its mode and its model.</summary>
internal sealed class AcpOptions(LiveSession session)
{
    private const string ModeOption = "mode";
    private const string ModelOption = "model";

    /// <summary>The modes, in the order in which editors list them.</summary>
    private static readonly ModeLabel[] ModeLabels =
    [
        new(PermissionMode.Ask, "Ask", "Edits and commands ask"),
        new(PermissionMode.AcceptEdits, "Accept edits", "Edits run, commands ask"),
        new(PermissionMode.Plan, "Plan", "Nothing is changed"),
        new(PermissionMode.Auto, "Auto", "Edits run, and commands in a sandbox"),
        new(PermissionMode.DontAsk, "Do not ask", "Only what rules allow"),
        new(PermissionMode.Deny, "No tools", "Every tool is refused"),
        new(PermissionMode.BypassPermissions, "Bypass", "Everything runs; deny rules still hold"),
    ];

    /// <summary>
    /// The model name that the user chose. It is kept here because it may name a pool of models, whereas the session
    /// knows only the model in use.
    /// </summary>
    private string _chosenModel = new ModelSelection(session.Configuration).Chosen.AsText();

    public void Set(string optionId, string value)
    {
        switch (optionId)
        {
            case ModeOption:
                session.Change(model: null, mode: value);
                break;
            case ModelOption:
                session.Change(model: value, mode: null);
                _chosenModel = value;
                break;
            default:
                throw RefusalException.BadRequest($"The options are mode and model, not '{optionId}'.");
        }
    }

    public IReadOnlyList<ConfigOption> Describe() => [DescribeModeOption(), DescribeModelOption()];

    /// <summary>
    /// Describes the current mode and the available ones, which are those up to the highest that the session allows.
    /// </summary>
    public SessionModes DescribeModes()
    {
        var available = ModeLabels
            .Where(label => label.Mode <= session.Configuration.ModeCeiling)
            .Select(label => new SessionMode(label.Mode.Name(), label.Name, label.Description));
        return new SessionModes(session.Agent.Gate.Mode.Name(), [.. available]);
    }

    private ConfigOption DescribeModeOption()
    {
        var modes = DescribeModes();
        return new ConfigOption
        {
            Id = ModeOption,
            Name = "Mode",
            CurrentValue = modes.CurrentModeId,
            Options = [.. modes.AvailableModes.Select(mode => new ConfigChoice(mode.Id, mode.Name, mode.Description))],
        };
    }

    private ConfigOption DescribeModelOption()
    {
        var models = new ModelSelection(session.Configuration).Choices.Prepend(_chosenModel).Distinct();
        return new ConfigOption
        {
            Id = ModelOption,
            Name = "Model",
            CurrentValue = _chosenModel,
            Options = [.. models.Select(model => new ConfigChoice(Value: model, Name: model))],
        };
    }

    private sealed record ModeLabel(PermissionMode Mode, string Name, string Description);
}
