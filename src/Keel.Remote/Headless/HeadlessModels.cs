using Keel.Platform;
using Keel.Remote.Headless.Messages;
using Keel.Remote.Json;
using Keel.Remote.Live;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Remote.Headless;

/// <summary>Carries out the command <c>models</c>, and <c>/model</c>, which does the same.</summary>
/// <param name="readSettings">Reads the folder's settings afresh.</param>
internal sealed class HeadlessModels(LiveSession session, Func<Configuration> readSettings)
{
    public ModelsResponse Handle(ClientObject command)
    {
        var action = command.Read(HeadlessJsonContext.Default.ModelsCommand).Action;
        var wanted = action switch
        {
            null or "status" => null,
            "set_current_model_pool" => command.Read(HeadlessJsonContext.Default.PoolChoice).Pool,
            _ => throw RefusalException.BadRequest($"'action' is status or set_current_model_pool, not '{action}'."),
        };
        return SwitchAndDescribe(wanted);
    }

    /// <summary>
    /// Switches the model and describes the choices. A failed switch is reported in the response, not thrown.
    /// </summary>
    /// <param name="wanted">A pool or <c>provider/model</c>. If it is null, the model is not switched.</param>
    public ModelsResponse SwitchAndDescribe(string? wanted)
    {
        var choices = new ModelSelection(readSettings()).Choices;
        var problem = TrySwitch(wanted, choices);
        var current = session.Agent.Models.Current.Name;
        var available = string.Join(", ", choices.DefaultIfEmpty(current));
        return new ModelsResponse(Ok: problem is null, problem ?? "", $"Using {current}. Available: {available}.");
    }

    /// <summary>Returns why the model could not be switched, or null if nothing went wrong.</summary>
    private string? TrySwitch(string? wanted, IEnumerable<string> choices)
    {
        var namesPool = wanted is not null && !wanted.Contains('/');
        if (namesPool && !choices.Contains(wanted))
        {
            return $"There is no pool '{wanted}'. Name a pool, or provider/model.";
        }

        try
        {
            session.Change(wanted, mode: null);
            return null;
        }
        catch (Exception error) when (error is RefusalException or UsageException)
        {
            return error.Message;
        }
    }
}
