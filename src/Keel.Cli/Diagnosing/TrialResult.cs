using System.Text.Json;
using Keel.Models;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Cli.Diagnosing;

/// <summary>How one model fared in <c>keel doctor models</c>, as text and as JSON.</summary>
/// <param name="Pool">The pool that the model was taken from, if any.</param>
internal sealed record TrialResult(string? Pool, ModelTrial Trial)
{
    public bool Passed => Trial.Error is null;

    public string ToText()
    {
        var status = Passed ? "ok" : "FAIL";
        var model = Pool is null ? Trial.Reference : $"{Trial.Reference} ({Pool})";
        var text = $"{status, -4}  {model}{DescribeReply()}\n";
        if (!Passed)
        {
            text += $"      {Trial.Error}\n";
        }

        return SafeText.ForTerminal(text);
    }

    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteString("ref", Trial.Reference);
        json.WriteString("pool", Pool);
        json.WriteBoolean("ok", Passed);
        json.WriteString("error", Trial.Error);
        json.WriteNumber("attempts", Trial.Attempts.Count);
        json.Amount("latency_ms", (long?)Trial.Last?.Elapsed.TotalMilliseconds);
        json.WriteString("transport", Trial.Last?.Transport);
        json.WriteNumber("text_chunks", Trial.TextChunks);
        json.WriteBoolean("tool_call", Trial.CalledTool);
        Trial.Last?.Reply?.Usage.WriteTo(json);
    }

    /// <summary>Describes the time and token usage of the last attempt. Empty if that attempt got no reply.</summary>
    private string DescribeReply()
    {
        var attempt = Trial.Last;
        if (attempt?.Reply is null)
        {
            return "";
        }

        List<string> facts =
        [
            $"{attempt.Elapsed.TotalMilliseconds:0} ms over {attempt.Transport}",
            $"{Trial.TextChunks} text chunk(s)",
        ];

        var usage = attempt.Reply.Usage;
        if (usage.Total > 0)
        {
            facts.Add($"{usage.Total - usage.Output} tokens in, {usage.Output} out");
        }

        if (Trial.CalledTool)
        {
            facts.Add("called the tool");
        }

        return $"  {string.Join(", ", facts)}";
    }
}
