using Keel.Platform.Text;

namespace Keel.Agent.Importing;

/// <summary>
/// Decides which of another agent's tool calls and reasoning are imported, and in what form. It also puts each result
/// where every provider's API expects it: directly after the reply that contains its call.
/// </summary>
/// <param name="ToolMode">
/// <c>structured</c> keeps calls as calls, and <c>text</c> describes them in prose. <c>auto</c> uses prose only for
/// calls that have no result.
/// </param>
/// <param name="ReasoningMode">
/// <c>strict</c> keeps only reasoning that has the provider's signature. <c>visible</c> also keeps unsigned reasoning,
/// as plain text. <c>off</c> keeps none.
/// </param>
internal sealed record ImportPolicy(string ToolMode, string ReasoningMode)
{
    // Compaction can trim a tool result later, but not a call that was turned into prose. A long input or output is
    // therefore cut here.
    private const int MaxProseLength = 30_000;

    public bool KeepsOnlySignedReasoning => ReasoningMode == "strict";

    /// <summary>Returns the items to store. Those that are dropped are counted in the session as skipped.</summary>
    public List<ForeignItem> Apply(ForeignSession session)
    {
        var resultsByCallIndex = MatchResultsToCalls(session);
        List<ForeignItem> items = [];

        // The results of the calls in the current reply. They are added once that reply ends.
        List<ForeignItem> pendingResults = [];
        foreach (var (index, item) in session.Items.Index())
        {
            var endsReply = item is ForeignItem.Result or ForeignItem.User or ForeignItem.Summary;
            if (endsReply)
            {
                items.AddRange(pendingResults);
                pendingResults.Clear();
            }

            switch (item)
            {
                case ForeignItem.Call call:
                    AddCall(call, index);
                    break;
                case ForeignItem.Reasoning reasoning when Keeps(reasoning):
                    items.Add(AsStored(reasoning));
                    break;
                case ForeignItem.Reasoning:
                    session.CountSkipped(ForeignSession.ReasoningKind);
                    break;
                case ForeignItem.Result:
                    // AddCall has already handled the result along with its call.
                    break;
                default:
                    items.Add(item);
                    break;
            }
        }

        items.AddRange(pendingResults);
        return items;

        void AddCall(ForeignItem.Call call, int index)
        {
            var result = resultsByCallIndex.GetValueOrDefault(index);
            if (DescribesInProse(hasResult: result is not null))
            {
                items.Add(new ForeignItem.Assistant(Prose(call, result)));
                return;
            }

            var id = call.Id is "" ? $"call_imported_{index}" : call.Id;
            items.Add(call with { Id = id });
            if (result is not null)
            {
                pendingResults.Add(result with { Id = id });
            }
        }
    }

    /// <summary>
    /// Maps the index of each call to its result. Call ids can repeat, so a result belongs to the latest unanswered
    /// call with the same id.
    /// </summary>
    private static Dictionary<int, ForeignItem.Result> MatchResultsToCalls(ForeignSession session)
    {
        Dictionary<int, ForeignItem.Result> resultsByCallIndex = [];
        Dictionary<string, int> unansweredCalls = [];
        foreach (var (index, item) in session.Items.Index())
        {
            if (item is ForeignItem.Call call)
            {
                unansweredCalls[call.Id] = index;
            }
            else if (item is ForeignItem.Result result)
            {
                if (unansweredCalls.Remove(result.Id, out var callIndex))
                {
                    resultsByCallIndex.Add(callIndex, result);
                }
                else
                {
                    session.CountSkipped("result without a call");
                }
            }
        }

        return resultsByCallIndex;
    }

    private static ForeignItem AsStored(ForeignItem.Reasoning reasoning) =>
        reasoning.Signature is null ? new ForeignItem.Assistant($"(Reasoning) {reasoning.Text}") : reasoning;

    private static string Prose(ForeignItem.Call call, ForeignItem.Result? result)
    {
        var callLine = $"\n[I called {call.Name} with: {SafeText.Clip(call.Input, MaxProseLength)}]\n";
        if (result is null)
        {
            return callLine + "[It has no result.]\n";
        }

        var outcome = result.HasFailed ? "failed" : "answered";
        return callLine + $"[It {outcome}: {SafeText.Clip(result.Text, MaxProseLength)}]\n";
    }

    private bool DescribesInProse(bool hasResult) => ToolMode == "text" || (ToolMode == "auto" && !hasResult);

    private bool Keeps(ForeignItem.Reasoning reasoning)
    {
        if (ReasoningMode == "off")
        {
            return false;
        }

        if (reasoning.Signature is not null)
        {
            return true;
        }

        return !KeepsOnlySignedReasoning && reasoning.Text is not "";
    }
}
