using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The <see cref="Operations"/> on data that lives outside the program: its settings and the web session. Both are
/// followed only under constant keys. Each method gives null to leave the result to the next model.
/// </summary>
/// <param name="owner">The file that the run analyses.</param>
internal sealed class StorageOperations(
    RunState state,
    TaintTracker tracker,
    Unit owner,
    ConfigValues settings,
    SessionValues session
)
{
    /// <summary>
    /// Reads a setting, whose key is the operands after the subject joined with dots. A value that the program stored
    /// under that key takes precedence over the configuration files.
    /// </summary>
    public Value? ReadSetting(Operands operands)
    {
        if (operands.Others.Count == 0 || operands.Others.Exists(part => part.Text is null))
        {
            return null;
        }

        var key = string.Join('.', operands.Others.Select(part => part.Text));
        if (operands.Subject.SingleObject?.FindValue(key) is { } stored)
        {
            return stored;
        }

        if (!operands.Subject.IsTainted && settings[key] is { } configured)
        {
            return Value.FromConstant(configured);
        }

        return null;
    }

    /// <summary>
    /// Records input that is stored in the session, for later requests. It always gives null, so that the next model
    /// also stores the value for the rest of this request.
    /// </summary>
    public Value? KeepInSession(Operands operands)
    {
        if (operands.Others.Count == 2 && operands.Others[0].Text is { } key)
        {
            // A parameter's input is only suspected, which is too little to pass on to every other handler.
            var taints = Array.FindAll(tracker.DeepTaints(operands.Others[1]), taint =>
                taint.Origin != InputKind.Caller
            );
            session.Write(owner, key, taints.WithStep(state.SiteOf(operands.Call.At), "kept in the session as", key));
        }

        return null;
    }

    public Value? RecallFromSession(Operands operands)
    {
        if (operands.Next.Text is not { } key)
        {
            return null;
        }

        var wasStoredByThisRequest = operands.Subject.SingleObject?.FindValue(key) is not null;
        if (wasStoredByThisRequest)
        {
            return null;
        }

        var taints = session.Read(owner, key).WithStep(state.SiteOf(operands.Call.At), "read from the session as", key);
        return taints.Length > 0 ? tracker.Introduce(Value.Unknown, taints) : null;
    }
}
